"""Celik (2022): who becomes an inventor, and the race for credentials."""
