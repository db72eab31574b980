"""Koike-Mori, Maruyama and Okumura (2024): inventors carry knowledge between firms."""
