"""From what people write to a model, a scheme or a graph."""
