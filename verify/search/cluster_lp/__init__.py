"""The search for the cluster LP's rule and features, as piecewise polynomials."""
