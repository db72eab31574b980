"""Joint tests of a regression's coefficients."""

from collections.abc import Sequence

import numpy as np
from scipy.special import fdtrc

from inventorlab.core.validation import require_known
from inventorlab.econometrics.covariance import wald
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.results import JointTest, Regression
from inventorlab.errors import SettingError


def joint_test(regression: Regression, names: Sequence[str]) -> JointTest:
    """The F test that the named coefficients are all zero."""
    if not names:
        raise SettingError("A joint test needs a coefficient to test. Name one.")
    order = list(regression.coefficients)
    require_known("coefficient", names, order)
    rows = np.eye(len(order))[[order.index(name) for name in dict.fromkeys(names)]]
    return restriction_test(regression, rows, np.zeros(len(rows)))


def restriction_test(regression: Regression, rows: Matrix, values: Matrix) -> JointTest:
    """The F test that `rows` times the coefficients equals `values`."""
    estimates = [coefficient.value for coefficient in regression.coefficients.values()]
    statistic = wald(rows @ estimates - values, rows @ np.array(regression.covariance) @ rows.T)
    count, freedom = len(rows), regression.degrees_of_freedom
    if statistic is None or count > freedom:
        return JointTest(statistic=None, degrees=count, p_value=None)
    return JointTest(statistic=statistic, degrees=count, p_value=fdtrc(count, freedom, statistic))
