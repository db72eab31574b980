"""The distribution of patents over firms, binned the same way for data and model."""

import numpy as np
from numpy.typing import NDArray

from inventorlab.studies.search.steps.results import SizeDistribution


def size_distribution(patents: NDArray[np.integer]) -> SizeDistribution:
    positive = patents[patents > 0]
    counts = np.bincount(np.log2(positive).astype(int))
    return SizeDistribution(
        firms=len(positive),
        largest=int(positive.max(initial=0)),
        shares=(counts / max(len(positive), 1)).tolist(),
    )
