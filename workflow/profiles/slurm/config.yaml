# ./run --profile workflow/profiles/slurm
# Each rule's threads and memory become the job's request. See docs/clusters.md.
executor: slurm
jobs: 100
latency-wait: 60
# Works with or without Slurm accounting. The default, sacct, misses failed jobs without it.
slurm-status-command: squeue
default-resources:
  runtime: 120  # minutes
  # slurm_partition: short
  # slurm_account: your_account
