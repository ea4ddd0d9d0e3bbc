"""From files and Python objects to an instance of correlation clustering."""
