"""Parameters, equations, solver, calibration problem and experiments."""
