"""The Slurm profile on a real one-node cluster. As root, with Debian's slurmctld, slurmd,
slurm-client and iproute2: `./run test -m slurm`.

The daemons live in private namespaces, listen on their own loopback, and end with the test.
"""

import shutil
import subprocess
import sys

import pytest

from inventorlab.workflow.machine import usable_cores
from tests.support import ROOT, Project

pytestmark = pytest.mark.slurm

# /etc/slurm is the test's own folder, mounted there. Its real path is too long for a socket's name.
CONFIGURATION = """\
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=/etc/slurm
SlurmdSpoolDir=/etc/slurm
SlurmctldPidFile=/etc/slurm/slurmctld.pid
SlurmdPidFile=/etc/slurm/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs={cores} RealMemory=16000
PartitionName=all Nodes=localhost Default=YES State=UP
"""
START_THEN_RUN = """\
set -e
ip link set lo up
ip address add 127.0.0.2/8 dev lo  # without a second address, name look-up fails
hostname localhost
mount --bind "$1" /etc/slurm  # the executor clears SLURM_CONF
shift
slurmctld
slurmd
for _ in $(seq 60); do [ "$(sinfo --noheader --format %T)" = idle ] && break; sleep 1; done
"$@"
"""
TARGET = "data_interim/models/search/calibration.json"
SWEEP = "data_interim/workbench/sweeps/bargaining.json"


def on_slurm(folder, *arguments):
    cluster = folder / "cluster"
    cluster.mkdir()
    cores = max(2, usable_cores())
    (cluster / "slurm.conf").write_text(CONFIGURATION.format(cores=cores))
    private = ["unshare", "--net", "--mount", "--uts", "--pid", "--kill-child", "--mount-proc"]
    run = [sys.executable, "-m", "inventorlab", "run", *arguments]
    run += ["--profile", ROOT / "workflow/profiles/slurm", "--latency-wait", "5"]
    run += [
        "--slurm-init-seconds-before-status-checks",
        "3",
        "--seconds-between-status-checks",
        "3",
    ]
    command = [*private, "bash", "-c", START_THEN_RUN, "bash", cluster, *run]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=900)


def test_slurm_gives_the_results_of_a_local_run(tmp_path):
    assert shutil.which("slurmctld"), "install slurmctld, slurmd and slurm-client"
    local, remote = Project(tmp_path / "local"), Project(tmp_path / "remote")
    local.folder.mkdir()
    remote.folder.mkdir()
    sweep = {"study": "search", "parameter": "chi", "values": [0.3, 0.6]}
    local.run(TARGET, SWEEP, workbench={"sweeps": {"bargaining": sweep}})

    done = on_slurm(
        remote.folder, TARGET, SWEEP, "--verbose", "--configfile", local.folder / "settings.json"
    )
    assert done.returncode == 0, done.stderr[-4000:]
    jobs = len(list(local.folder.glob("logs/**/*.usage.json")))
    assert done.stderr.count("has been submitted with SLURM jobid") == jobs > 5
    for path in (TARGET, SWEEP):
        assert remote.json(path) == local.json(path)


def test_a_failed_job_is_reported(tmp_path):
    (tmp_path / "mine.json").write_text(
        '{"study": "search", "moments": {"growth": {"value": 0.02}}}'
    )
    done = on_slurm(
        tmp_path, TARGET, "--config", "scale=tiny", "search={calibration: {targets: mine.json}}"
    )
    assert done.returncode == 1
    assert "cannot be calibrated to 1 moments" in done.stderr
