"""Exact polynomials, intervals and polytopes. Nothing here knows of clustering."""
