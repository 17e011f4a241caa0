"""SciPy's differential evolution with its defaults, on a loss that the calling process computes.

Prints each point of the unit cube and reads its loss. Starts again until the caller ends it.
"""

import sys

import numpy as np
from scipy.optimize import differential_evolution


def loss(point: np.ndarray) -> float:
    print(*point, flush=True)
    return float(sys.stdin.readline())


if __name__ == "__main__":
    dimension, seed = map(int, sys.argv[1:])
    random = np.random.default_rng(seed)
    while True:
        differential_evolution(loss, [(0, 1)] * dimension, seed=random)
