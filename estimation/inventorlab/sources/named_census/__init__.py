"""IPUMS USA, 1880, with surnames; IPUMS USA, 1930, with surnames."""
