"""The search for LP-Pivot's rounding functions, as polylines."""
