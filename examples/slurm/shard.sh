#!/usr/bin/env bash
# One task of a SLURM job array: shard.sh N COMMAND...
# N is given, not taken from the array, so that single tasks can be submitted again.
#SBATCH --job-name=visfit
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=1:00:00
set -euo pipefail
exec "${VISFIT:-./visfit}" "${@:2}" --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "$SLURM_CPUS_PER_TASK"
