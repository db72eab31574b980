import socket
import subprocess
import sys

import pytest

from inventorlab.workflow import machine
from inventorlab.workflow.locks import release_dead_locks, sign_locks


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        (
            "0::/jobs/mine",
            {
                "jobs/memory.max": "300000000",
                "jobs/mine/memory.max": "max",
                "jobs/cpu.max": "max 100000",
                "jobs/mine/cpu.max": "50000 100000",
            },
        ),
        (
            "4:memory:/docker/ab\n3:cpu,cpuacct:/docker/ab",
            {
                "memory/memory.limit_in_bytes": "300000000",
                "cpu/cpu.cfs_quota_us": "100000",
                "cpu/cpu.cfs_period_us": "100000",
            },
        ),
    ],
)
def test_a_containers_limits_count(tmp_path, monkeypatch, membership, files):
    for name, text in (files | {"membership": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(machine, "CGROUPS", tmp_path)
    monkeypatch.setattr(machine, "MEMBERSHIP", tmp_path / "membership")
    assert (machine.usable_memory_mb(), machine.usable_cores()) == (300, 1)


def test_an_allocation_by_the_core_counts(monkeypatch):
    monkeypatch.delenv("SLURM_MEM_PER_NODE", raising=False)
    monkeypatch.setenv("SLURM_MEM_PER_CPU", "100")
    monkeypatch.setenv("SLURM_CPUS_ON_NODE", "3")
    assert machine.usable_memory_mb() == 314


@pytest.fixture
def lock(tmp_path):
    sign_locks(tmp_path / "locks")
    (path := tmp_path / "locks/0.output.lock").touch()
    return path


def test_the_locks_of_a_killed_run_are_released(lock):
    release_dead_locks(lock.parent)
    assert not lock.exists()


def test_the_locks_of_another_machine_stay(lock):
    lock.with_name(f"{socket.gethostname()}.host").rename(lock.with_name("node7.host"))
    release_dead_locks(lock.parent)
    assert lock.exists()


def test_the_locks_of_a_live_run_stay(lock):
    hold = "import fcntl; fcntl.flock(f := open('live', 'w'), fcntl.LOCK_SH); print(); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-uc", hold], cwd=lock.parents[1], **pipes) as live:
        live.stdout.readline()
        release_dead_locks(lock.parent)
        live.communicate(b"\n")
    assert lock.exists()
