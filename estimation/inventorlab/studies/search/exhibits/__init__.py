"""The search study's page of the report."""
