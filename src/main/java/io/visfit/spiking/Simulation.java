package io.visfit.spiking;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One run of a network, for one thread. A step allocates nothing, unless a recording has to grow.
 */
public final class Simulation {
  private final Network network;
  private final Kernel kernel;
  private final Cells[] cells;
  private final History[] histories;
  private final Projection[] projections;
  private final List<Recording> recordings = new ArrayList<>();
  private int steps;

  Simulation(Network network, Kernel kernel) {
    this.network = network;
    this.kernel = kernel;
    projections = network.projections().toArray(Projection[]::new);
    cells =
        network.populations().stream().map(p -> Cells.of(p, network.step())).toArray(Cells[]::new);
    histories =
        network.populations().stream()
            .map(p -> new History(p.size(), longestDelay(network, p)))
            .toArray(History[]::new);
  }

  private static int longestDelay(Network network, Population source) {
    return network.projections().stream()
        .filter(projection -> projection.source() == source.index())
        .mapToInt(Projection::delay)
        .max()
        .orElse(0);
  }

  /**
   * The steady current into each cell in pA, to be written to. It holds until it is changed. The
   * array may be longer than the population; the rest is ignored.
   */
  public float[] injected(Population population) {
    return cells[population.index()].injected;
  }

  /** Gives a cell a spike from outside the network, which arrives now. */
  public void stimulate(Population population, int cell, double weight) {
    cells[population.index()].receive(Objects.checkIndex(cell, population.size()), (float) weight);
  }

  /** A cell's membrane potential in mV. */
  public double potential(Population population, int cell) {
    return population.neuron().rest()
        + cells[population.index()].potential[Objects.checkIndex(cell, population.size())];
  }

  public void setPotential(Population population, int cell, double millivolts) {
    cells[population.index()].potential[Objects.checkIndex(cell, population.size())] =
        (float) (millivolts - population.neuron().rest());
  }

  /** Records the population's spikes from now on. */
  public Recording record(Population population) {
    Recording recording = new Recording(population, network.step());
    recordings.add(recording);
    return recording;
  }

  /** How many of the population's cells spiked in the last step. */
  public int firing(Population population) {
    return cells[population.index()].firing;
  }

  /** The {@code k}-th of the cells that spiked in the last step. */
  public int fired(Population population, int k) {
    return cells[population.index()].fired[Objects.checkIndex(k, firing(population))];
  }

  /** The time in ms. */
  public double time() {
    return steps * network.step();
  }

  public void step() {
    steps++;
    for (int p = 0; p < cells.length; p++) {
      cells[p].advance(kernel);
      histories[p].store(steps, cells[p]);
    }
    for (Projection synapses : projections) {
      histories[synapses.source()].deliver(steps, synapses, cells[synapses.target()]);
    }
    for (int r = 0; r < recordings.size(); r++) {
      Recording recording = recordings.get(r);
      recording.add(steps, cells[recording.population().index()]);
    }
  }

  /** Makes the whole number of steps that is nearest to this many ms. */
  public void advance(double duration) {
    for (long left = Math.round(duration / network.step()); left > 0; left--) {
      step();
    }
  }

  /** Goes back to time 0, with cells at rest, no injected current and empty recordings. */
  public void reset() {
    steps = 0;
    for (int p = 0; p < cells.length; p++) {
      cells[p].reset();
      histories[p].clear();
    }
    recordings.forEach(Recording::clear);
  }
}
