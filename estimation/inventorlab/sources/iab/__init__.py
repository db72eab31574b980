"""Linked Inventor Biography Data (INV-BIO); Sample of Integrated Labour Market Biographies (SIAB)."""
