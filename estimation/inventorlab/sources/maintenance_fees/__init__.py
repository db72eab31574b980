"""Patent maintenance fee events."""
