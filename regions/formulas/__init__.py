"""From text or SymPy to exact numbers, formulas and piecewise functions."""
