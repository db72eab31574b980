"""The study's page: prose, tables, figures and verdicts."""
