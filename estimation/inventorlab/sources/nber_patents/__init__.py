"""NBER Patent Data Project."""
