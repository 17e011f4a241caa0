package io.visfit.spiking;

/** The equations and constants that the cells of a population share. */
public sealed interface Neuron permits CurrentNeuron, ConductanceNeuron {
  /** The resting potential in mV. */
  double rest();

  /** The potential in mV at which a cell spikes. */
  double threshold();
}
