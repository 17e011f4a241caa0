package io.visfit.spiking;

import java.util.ArrayList;
import java.util.List;

/**
 * Populations and the synapses between them. Immutable, so trials on several threads can share it.
 *
 * <pre>{@code
 * Network.Builder plan = Network.builder(0.1);
 * Population relay = plan.add("relay", 400, ConductanceNeuron.STANDARD);
 * Population cortex = plan.add("cortex", 400, CurrentNeuron.STANDARD);
 * plan.connect(relay, cortex, 3, (from, to) -> Math.abs(from - to) < 5 ? 600 : 0);
 * Simulation run = plan.build().start();
 * Recording spikes = run.record(cortex);
 * Arrays.fill(run.injected(relay), 2000);
 * run.advance(100);
 * }</pre>
 */
public final class Network {
  private final double step;
  private final List<Population> populations;
  private final List<Projection> projections;

  private Network(Builder plan) {
    step = plan.step;
    populations = List.copyOf(plan.populations);
    projections = List.copyOf(plan.projections);
  }

  /** Starts a network that moves in steps of this many ms. */
  public static Builder builder(double step) {
    if (!(step > 0)) {
      throw new IllegalArgumentException("the step must be positive");
    }
    return new Builder(step);
  }

  /** The implementation that does the arithmetic, for a run's record. */
  public static String kernel() {
    return Kernel.best().name();
  }

  /** A new simulation with every cell at rest. */
  public Simulation start() {
    return new Simulation(this, Kernel.best());
  }

  /** The step in ms. */
  public double step() {
    return step;
  }

  public List<Population> populations() {
    return populations;
  }

  public int synapses() {
    return projections.stream().mapToInt(projection -> projection.cells().length).sum();
  }

  List<Projection> projections() {
    return projections;
  }

  /** The weight for each pair of cells, in the target neuron's unit; 0 for no synapse. */
  @FunctionalInterface
  public interface Weights {
    double between(int from, int to);
  }

  /** Collects populations and synapses. */
  public static final class Builder {
    private final double step;
    private final List<Population> populations = new ArrayList<>();
    private final List<Projection> projections = new ArrayList<>();

    private Builder(double step) {
      this.step = step;
    }

    public Population add(String name, int size, Neuron neuron) {
      Population population = new Population(populations.size(), name, size, neuron);
      populations.add(population);
      return population;
    }

    /**
     * Adds synapses. Call it again for synapses of another delay between the same populations.
     *
     * @param delay in ms, rounded to whole steps; at least one step
     */
    public Builder connect(Population source, Population target, double delay, Weights weights) {
      int steps = (int) Math.round(delay / step);
      if (steps < 1) {
        throw new IllegalArgumentException("a delay of " + delay + " ms is less than one step");
      }
      if (!populations.contains(source) || !populations.contains(target)) {
        throw new IllegalArgumentException("both populations must belong to this network");
      }
      projections.add(Projection.of(source, target, steps, weights));
      return this;
    }

    public Network build() {
      return new Network(this);
    }
  }
}
