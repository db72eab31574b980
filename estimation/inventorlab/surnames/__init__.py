"""Linking people across files by surname."""
