"""Claims for a whole range of parameters: their proofs, the factor as a formula, and leeway."""
