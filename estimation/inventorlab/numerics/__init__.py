"""Numerical tools that two or more models use."""
