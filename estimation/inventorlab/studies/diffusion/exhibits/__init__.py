"""The study's page of the report."""
