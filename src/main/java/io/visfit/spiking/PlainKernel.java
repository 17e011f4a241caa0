package io.visfit.spiking;

/** The step, one cell at a time. */
final class PlainKernel implements Kernel {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public void advance(CurrentCells cells) {
    CurrentNeuron.Propagator factors = cells.factors;
    for (int i = 0; i < cells.size; i++) {
      if (cells.refractory[i] > 0) {
        cells.refractory[i]--;
      } else {
        cells.potential[i] =
            cells.potential[i] * factors.membraneDecay()
                + cells.synaptic[i] * factors.synapticGain()
                + cells.injected[i] * factors.injectedGain();
      }
      cells.synaptic[i] = cells.synaptic[i] * factors.synapticDecay() + Cells.TINY;
    }
    cells.fire(0, cells.size);
  }

  @Override
  public void advance(ConductanceCells.Alpha channel) {
    for (int i = 0; i < channel.level.length; i++) {
      float level = channel.level[i];
      float rise = channel.rise[i];
      channel.mean[i] = level * channel.meanOfLevel + rise * channel.meanOfRise;
      channel.level[i] = (level + rise) * channel.decay;
      channel.rise[i] = rise * channel.decay + Cells.TINY;
    }
  }

  @Override
  public void advance(ConductanceCells cells) {
    for (int i = 0; i < cells.size; i++) {
      float excitation = cells.excitation.mean[i];
      float inhibition = cells.inhibition.mean[i];
      float after = cells.after.mean[i];
      float conductance = excitation + inhibition + after + cells.leak;
      float potential = cells.potential[i];
      float current =
          excitation * cells.excitation.drive
              + inhibition * cells.inhibition.drive
              + after * cells.after.drive
              + cells.injected[i]
              - conductance * potential;
      cells.previous[i] = potential;
      // The (2, 2) Padé approximant of the exponential, which is stable at any conductance.
      float inertia = (conductance * (cells.gain / 12) + 0.5f) * conductance + 1 / cells.gain;
      cells.potential[i] = potential + current / inertia;
    }
    cells.fire(0, cells.size);
  }
}
