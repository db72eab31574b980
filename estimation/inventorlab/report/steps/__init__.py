"""The report rules."""
