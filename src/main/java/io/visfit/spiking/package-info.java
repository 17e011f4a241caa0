/**
 * Networks of spiking neurons with sparse, delayed synapses. A {@link io.visfit.spiking.Network} is
 * immutable and shared; each thread runs a {@link io.visfit.spiking.Simulation} of its own. Units
 * are NEST's: ms, mV, pA, pF and nS.
 */
@Internal
package io.visfit.spiking;

import io.visfit.annotation.Internal;
