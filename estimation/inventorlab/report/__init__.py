"""Exhibits and their HTML, LaTeX and CSV renderers. Knows no study."""
