"""A folder for each source: its catalog entry, its reader and any generator."""
