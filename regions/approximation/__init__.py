"""Piecewise polynomials that stand in for formulas that are none."""
