"""Samples, panels, estimates and moments."""
