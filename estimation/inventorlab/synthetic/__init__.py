"""Seeded generators that write native files with planted effects."""
