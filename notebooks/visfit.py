"""Runs visfit from a notebook and reads its tables. Paths start at the folder that holds the launcher."""

import os
import subprocess
from pathlib import Path

import pandas as pd

HOME = Path(__file__).resolve().parent.parent
LAUNCHER = HOME / ("visfit.cmd" if os.name == "nt" else "visfit")
LABELS = ("subject", "group", "stimulus", "level")


def run(*arguments: object) -> None:
    """Runs a command and shows what it prints as it goes. Raises an error if it fails."""
    command = [str(part) for part in (LAUNCHER, *arguments)]
    with subprocess.Popen(
        command, cwd=HOME, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        for line in process.stdout or ():
            print(line, end="")
    if process.returncode:
        raise RuntimeError(f"visfit ended with status {process.returncode}; its message is above.")


def table(folder: str, name: str) -> pd.DataFrame:
    """One of a run's CSV files. Labels stay text, so the subjects 005 and 5, or one called NA, stay what they are."""
    return pd.read_csv(
        HOME / folder / f"{name}.csv",
        dtype=dict.fromkeys(LABELS, str),
        keep_default_na=False,
        na_values=[""],
    )
