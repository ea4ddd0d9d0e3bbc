"""Proved, refuted or undecided: the prover's findings, once they are checked exactly."""
