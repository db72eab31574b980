"""Estimators that know no study."""
