"""The cores and memory that this process may use: a container's or allocation's, if it has one."""

import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

CGROUPS = Path("/sys/fs/cgroup")
MEMBERSHIP = Path("/proc/self/cgroup")


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    quotas = [limit.split() for limit in _limits("cpu.max")]
    older = (_limits(name, "cpu") for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us"))
    quotas += map(list, zip(*older, strict=False))
    shares = [math.ceil(int(quota) / int(period)) for quota, period in quotas if quota.isdigit()]
    return min([cores, *shares])


def usable_memory_mb() -> int:
    limits = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    stated = (*_limits("memory.max"), *_limits("memory.limit_in_bytes", "memory"))
    limits += [int(limit) for limit in stated if limit.isdigit()]
    # Slurm need not enforce an allocation through cgroups. Zero means the whole node.
    per_node, per_core, cores = (
        int(value) if (value := os.environ.get(f"SLURM_{name}", "")).isdigit() else 0
        for name in ("MEM_PER_NODE", "MEM_PER_CPU", "CPUS_ON_NODE")
    )
    if allocated := per_node or per_core * cores:
        limits.append(allocated * 2**20)
    return min(limits) // 10**6


def _limits(name: str, controller: str = "") -> Iterator[str]:
    """A limit of this process's control group and of each above it. Version 2 has no controllers."""
    for line in _text(MEMBERSHIP).splitlines():
        _, controllers, group = line.split(":", 2)
        if controller in controllers.split(","):
            own = PurePosixPath(group.lstrip("/"))
            texts = (_text(CGROUPS / controller / level / name) for level in (own, *own.parents))
            yield from filter(None, texts)


def _text(path: Path) -> str:
    try:
        return path.read_text().strip()
    except OSError:
        return ""
