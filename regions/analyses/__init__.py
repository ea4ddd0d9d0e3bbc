"""What a factor asks of a triangle: the protocol, and one file for each analysis."""
