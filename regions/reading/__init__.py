"""From what people write to a model or a scheme."""
