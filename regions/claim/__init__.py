"""Schemes, and the inequalities that a claimed factor means."""
