"""Census surnames, 2000 or 2010."""
