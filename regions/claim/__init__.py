"""Models, schemes and graphs, and the inequalities that a claimed factor means."""
