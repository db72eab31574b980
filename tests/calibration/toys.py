import numpy as np

from inventorlab.calibration.moments import Covariance, MomentFile

NAMES = ["x", "y", "z"]
DESIGN = np.array([[1.0, 2.0], [3.0, -1.0], [0.5, 0.5]])
OMEGA = np.array([[0.04, 0.01, 0], [0.01, 0.09, 0], [0, 0, 0.01]])
GOAL = np.array([8.2, 2.9, 2.4])
BOUNDS = {"a": (0.1, 10), "b": (-5, 5)}


def linear(a=9.0, b=-4.0):
    return dict(zip(NAMES, DESIGN @ [a, b], strict=True))


def moment_file(goal=GOAL, covariance=OMEGA, names=NAMES, provenance="real"):
    stated = None if covariance is None else Covariance.of(names, covariance)
    return MomentFile.estimated("toy", provenance, dict(zip(names, goal, strict=True)), stated)


def targets(*arguments, **options):
    return moment_file(*arguments, **options).model_dump()


def estimator(weights):
    return np.linalg.solve(DESIGN.T @ weights @ DESIGN, DESIGN.T @ weights)


WEIGHTS = {
    "relative": np.diag(1 / GOAL**2),
    "inverse_variance": np.diag(1 / np.diag(OMEGA)),
    "optimal": np.linalg.inv(OMEGA),
}
