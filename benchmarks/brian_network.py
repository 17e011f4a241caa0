"""Runs SpikingBenchmark's network in Brian2, compiled to C++, and prints the time and the spike counts.

The arguments are the folder that describes the network, the step and delay in ms, and the seconds to
simulate. Each line of standard input runs the compiled program once more.
"""

import sys
from pathlib import Path

import brian2 as b
import numpy as np

EQUATIONS = """
dv/dt = -v / (10 * ms) + (synaptic + injected) / (250 * pF) : volt (unless refractory)
dsynaptic/dt = -synaptic / (2 * ms) : amp
injected : amp (constant)
"""

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    step, delay, seconds = map(float, sys.argv[2:])
    currents = np.loadtxt(folder / "cells.txt")
    sources, targets, weights = np.loadtxt(folder / "synapses.txt", unpack=True)

    b.set_device("cpp_standalone", build_on_run=False)
    b.prefs.core.default_float_dtype = np.float32
    b.defaultclock.dt = step * b.ms
    # Brian2 counts the spike's own step as refractory; visfit, like NEST, does not.
    cells = b.NeuronGroup(
        len(currents),
        EQUATIONS,
        threshold="v >= 15 * mV",
        reset="v = 0 * mV",
        refractory=(2 + step) * b.ms,
        method="exact",
    )
    cells.injected = currents * b.pA
    synapses = b.Synapses(cells, cells, "w : amp (constant)", on_pre="synaptic += w", delay=delay * b.ms)
    synapses.connect(i=sources.astype(int), j=targets.astype(int))
    synapses.w = weights * b.pA
    spikes = b.SpikeMonitor(cells)
    b.run(seconds * b.second)
    b.device.build(directory=str(folder / "brian"), run=False)

    for _ in sys.stdin:
        b.device.run(str(folder / "brian"), with_output=False, run_args=[])
        # The program times its own loop, without building the network or writing results.
        print(b.device._last_run_time, *spikes.count[:], flush=True)
