"""Hsieh, Hurst, Jones and Klenow (2019): the allocation of talent and US growth."""
