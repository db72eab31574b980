"""Occupation cells, 1960-2010."""
