"""Certificates as Coq projects. Nothing in this Python needs trust: Coq checks what it writes."""
