"""A search for better schemes: floats propose functions, and the prover rates them."""
