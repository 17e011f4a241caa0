package io.visfit.models.semd;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Four populations of time difference encoders on a grid of cells. A cell triggers its own four
 * encoders and facilitates one of each neighbour; {@link Tuning} gives the equations.
 *
 * <p>Only encoders whose current could still make them fire are stepped. The others sleep, and are
 * brought up to date in closed form at their next trigger.
 */
final class Encoders implements Consumer<Volley> {
  /** Takes the spikes in the order of their steps. */
  @FunctionalInterface
  interface Spikes {
    /** The encoder's number is 4·cell + its population's index. */
    void spike(long step, int encoder);
  }

  private static final int TRIGGER_DELAY = 1;
  private static final int FACILITATOR_DELAY = 2;
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final int columns;
  private final int rows;
  private final Spikes out;
  private final Tuning tuning;
  private final double[] facilitatorDecay;
  private final double[] triggerDecay;
  private final double[] membraneDecay;

  /** The potential that a current of 1, decaying with the trigger trace, builds in n steps. */
  private final double[] charge;

  private final double facilitatorRise;
  private final double triggerRise;
  private final double lifeOfOneSpike;
  private final double scale;
  private final double threshold;
  private final double weakestUseful;
  private final Queue<Volley> delayed = new ArrayDeque<>();

  // For each cell: its two traces, when each was last raised, and when the trigger's reaches zero.
  private final double[] facilitator;
  private final long[] facilitatedAt;
  private final double[] trigger;
  private final long[] triggeredAt;
  private final long[] triggerEnds;

  // For each encoder: mV a step for a trigger trace of 1, its state as it fell asleep, and else its
  // place among the awake plus 1.
  private final double[] latched;
  private final double[] sleepingPotential;
  private final long[] asleepFrom;
  private final int[] place;

  private Awake[] awake = new Awake[0];
  private int awakeCount;
  private long now = NEVER;

  /** An encoder that is being stepped. Potentials are from rest; currents are in mV a step. */
  private static final class Awake {
    int encoder;
    double potential;
    double current;
    double sleepsBelow;
    boolean refractory;
  }

  Encoders(int columns, int rows, Tuning tuning, Spikes out) {
    this.columns = columns;
    this.rows = rows;
    this.tuning = tuning;
    this.out = out;
    facilitatorDecay = powers(tuning.facilitatorTau());
    triggerDecay = powers(tuning.triggerTau());
    membraneDecay = powers(tuning.membraneTau());
    charge = new double[triggerDecay.length];
    for (int n = 1; n < charge.length; n++) {
      charge[n] = membraneDecay[1] * charge[n - 1] + triggerDecay[n - 1];
    }
    facilitatorRise = Tuning.rise(tuning.facilitatorTau());
    triggerRise = Tuning.rise(tuning.triggerTau());
    lifeOfOneSpike = life(triggerRise);
    scale = tuning.gain() * tuning.membraneTau() / Tuning.NANOFARADS * (1 - membraneDecay[1]);
    threshold = tuning.threshold() - Tuning.REST;
    weakestUseful = threshold * (1 - membraneDecay[1]);
    int cells = columns * rows;
    facilitator = new double[cells];
    facilitatedAt = new long[cells];
    trigger = new double[cells];
    triggeredAt = new long[cells];
    triggerEnds = new long[cells];
    Arrays.fill(facilitatedAt, NEVER);
    Arrays.fill(triggerEnds, NEVER);
    latched = new double[4 * cells];
    sleepingPotential = new double[4 * cells];
    asleepFrom = new long[4 * cells];
    place = new int[4 * cells];
  }

  /** Encoders behind a {@link Downsampler}. Both layers' spikes are numbered as the first's. */
  static Encoders on(Sampling sampling, Polarity polarity, Tuning tuning, Spikes out) {
    int perLayer = 4 * sampling.layerSize();
    return new Encoders(
        sampling.across().count(),
        polarity.layers() * (sampling.down().count() + 1),
        tuning,
        (step, encoder) -> out.spike(step, encoder < perLayer ? encoder : encoder - perLayer));
  }

  /** exp(−n/τ) until it no longer matters; the last entry is zero. */
  private static double[] powers(double tau) {
    double[] powers = new double[3 + (int) (40 * tau)];
    double factor = Math.exp(-1 / tau);
    powers[0] = 1;
    for (int n = 1; n < powers.length - 1; n++) {
      powers[n] = factor * powers[n - 1];
    }
    return powers;
  }

  private static double after(double[] table, long steps) {
    return table[(int) Math.min(steps, table.length - 1)];
  }

  private double life(double trace) {
    return tuning.triggerTau() * Math.log(trace / Tuning.SMALLEST_TRACE);
  }

  /** Takes the next volley; their steps must rise. */
  @Override
  public void accept(Volley volley) {
    runUntil(volley.step() + TRIGGER_DELAY);
    // A facilitator that arrives in the trigger's own step comes too late to be latched.
    while (!delayed.isEmpty() && delayed.peek().step() + FACILITATOR_DELAY < now) {
      facilitate(delayed.remove());
    }
    for (int i = 0; i < volley.cells().length; i++) {
      trigger(volley.cells()[i], volley.spikes()[i]);
    }
    delayed.add(volley);
  }

  /** Runs on until no encoder can fire. Call it after the last volley. */
  void finish() {
    runUntil(Long.MAX_VALUE);
  }

  private void facilitate(Volley volley) {
    long step = volley.step() + FACILITATOR_DELAY;
    for (int i = 0; i < volley.cells().length; i++) {
      int cell = volley.cells()[i];
      facilitator[cell] = facilitation(cell, step) + facilitatorRise * volley.spikes()[i];
      facilitatedAt[cell] = step;
    }
  }

  private double facilitation(int cell, long step) {
    double trace = facilitator[cell] * after(facilitatorDecay, step - facilitatedAt[cell]);
    return trace < Tuning.SMALLEST_TRACE ? 0 : trace;
  }

  private void trigger(int cell, int spikes) {
    int first = 4 * cell;
    for (int encoder = first; encoder < first + 4; encoder++) {
      if (place[encoder] == 0 && (latched[encoder] != 0 || sleepingPotential[encoder] != 0)) {
        catchUp(encoder, cell);
      }
    }
    double trace = triggerRise * spikes;
    if (now < triggerEnds[cell]) {
      trace += trigger[cell] * after(triggerDecay, now - triggeredAt[cell]);
    } else {
      int row = cell / columns;
      int column = cell - row * columns;
      latched[first] = column > 0 ? scale * facilitation(cell - 1, now) : 0;
      latched[first + 1] = row > 0 ? scale * facilitation(cell - columns, now) : 0;
      latched[first + 2] = column < columns - 1 ? scale * facilitation(cell + 1, now) : 0;
      latched[first + 3] = row < rows - 1 ? scale * facilitation(cell + columns, now) : 0;
    }
    trigger[cell] = trace;
    triggeredAt[cell] = now;
    triggerEnds[cell] = now + 1 + (long) (trace == triggerRise ? lifeOfOneSpike : life(trace));
    for (int encoder = first; encoder < first + 4; encoder++) {
      double current = latched[encoder] * trace;
      asleepFrom[encoder] = now;
      if (place[encoder] > 0 || current >= weakestUseful) {
        Awake state = place[encoder] > 0 ? awake[place[encoder] - 1] : wake(encoder);
        state.current = current;
        state.sleepsBelow = Math.max(weakestUseful, latched[encoder] * Tuning.SMALLEST_TRACE);
      }
    }
  }

  private void catchUp(int encoder, int cell) {
    long from = asleepFrom[encoder];
    long driven = Math.max(0, Math.min(now, triggerEnds[cell]) - from);
    double current =
        latched[encoder] * trigger[cell] * after(triggerDecay, from - triggeredAt[cell]);
    sleepingPotential[encoder] =
        sleepingPotential[encoder] * after(membraneDecay, now - from)
            + current * after(charge, driven) * after(membraneDecay, now - from - driven);
  }

  private Awake wake(int encoder) {
    if (awakeCount == awake.length) {
      Awake[] before = awake;
      awake = new Awake[2 * awakeCount + 64];
      Arrays.setAll(awake, i -> i < before.length ? before[i] : new Awake());
    }
    Awake state = awake[awakeCount++];
    place[encoder] = awakeCount;
    state.encoder = encoder;
    state.potential = sleepingPotential[encoder];
    state.refractory = false;
    return state;
  }

  private void runUntil(long end) {
    double leak = membraneDecay[1];
    double fade = triggerDecay[1];
    double reset = tuning.reset() - Tuning.REST;
    for (; now < end && awakeCount > 0; now++) {
      // Downwards, so that the one that takes a sleeper's place has already been stepped.
      for (int i = awakeCount - 1; i >= 0; i--) {
        Awake state = awake[i];
        double potential = state.refractory ? reset : leak * state.potential + state.current;
        state.current *= fade;
        state.potential = potential;
        state.refractory = potential >= threshold;
        if (state.refractory) {
          out.spike(now, state.encoder);
        } else if (state.current < state.sleepsBelow) {
          sleep(i);
        }
      }
    }
    now = end;
  }

  private void sleep(int index) {
    Awake state = awake[index];
    sleepingPotential[state.encoder] = state.potential;
    asleepFrom[state.encoder] = now + 1;
    awake[index] = awake[--awakeCount];
    awake[awakeCount] = state;
    place[awake[index].encoder] = index + 1;
    place[state.encoder] = 0;
  }
}
