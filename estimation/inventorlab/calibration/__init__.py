"""Moment files, minimum distance and inference. Knows no study."""
