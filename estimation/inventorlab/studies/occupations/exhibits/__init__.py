"""The occupations study's page of the report."""
