"""The same claims in SymPy."""
