"""LIML, efficient GMM and Hansen's test, by linearmodels on the absorbed and weighted data.

With as many instruments as endogenous variables all the estimators agree, and this is not loaded.
"""

from dataclasses import replace

import numpy as np
from linearmodels.iv import IVGMM, IVLIML
from scipy.special import chdtrc

from inventorlab.econometrics.covariance import Sandwich, is_singular
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.results import JointTest


def liml_kappa(y: Matrix, x: Matrix, z: Matrix) -> float:
    """`y`, the endogenous `x` and the excluded `z` are net of all other regressors."""
    y, x, z = (np.linalg.qr(part).Q for part in (y[:, None], x, z))
    return float(IVLIML(y, None, x, z).fit(cov_type="unadjusted").kappa)


def efficient_gmm(
    y: Matrix, x: Matrix, z: Matrix, sandwich: Sandwich
) -> tuple[Matrix | None, JointTest]:
    """The just-identifying instruments that give two-step GMM, and Hansen's J.

    The moments' covariance is ours, since linearmodels clusters one way only. Where it is singular
    there is neither.
    """
    (z, _), (basis, _), y = np.linalg.qr(z), np.linalg.qr(x), y / np.linalg.norm(y)
    surplus = z.shape[1] - x.shape[1]
    first = IVGMM.estimate_parameters(basis, y[:, None], z, np.eye(z.shape[1]))
    plain = replace(sandwich, terms=[(codes, np.sign(factor)) for codes, factor in sandwich.terms])
    moments, _ = plain(z * (y[:, None] - basis @ first))
    if is_singular(moments) or z.shape[1] > sandwich.degrees_of_freedom + 1:
        return None, JointTest(statistic=None, degrees=surplus, p_value=None)
    weight = np.linalg.inv(moments)
    second = IVGMM.estimate_parameters(basis, y[:, None], z, weight)
    gaps = z.T @ (y - basis @ second.ravel())
    statistic = gaps @ weight @ gaps
    test = JointTest(statistic=statistic, degrees=surplus, p_value=chdtrc(surplus, statistic))
    return z @ (weight @ (z.T @ x)), test
