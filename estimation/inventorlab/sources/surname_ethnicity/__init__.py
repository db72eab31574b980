"""Surnames by ethnicity."""
