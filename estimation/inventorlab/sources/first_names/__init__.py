"""First names by sex."""
