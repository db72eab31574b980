"""Babalievsky (2022), Misallocation in the Market for Inventors."""
