"""Users' own regressions, scenarios and sweeps, defined in the settings. Knows no study."""
