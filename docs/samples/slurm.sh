#!/usr/bin/env bash
#SBATCH --job-name=subtour
#SBATCH --ntasks=129
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=12:00:00
#
# Usage: sbatch slurm.sh FILE
# Needs an active environment with subtour, and mpi4py for the cluster's MPI. The first task drives
# the search, and holds all of its proof in memory.
set -euo pipefail

instance=${1:?Usage: sbatch slurm.sh FILE}
name=${instance%.*}

srun subtour-cluster tour "$instance" --mpi --time-limit $((12 * 3600 - 600)) \
  --checkpoint "$name.state" --output "$name.tour" --certificate "$name.cert"
subtour verify "$instance" "$name.cert"
