package io.visfit.models.semd;

import java.util.Arrays;

/**
 * The encoders that are awake, packed side by side. Potentials are from rest, and currents are in
 * mV a step.
 *
 * <p>The loops have no branch and one index, so that the compiler turns them into vector code.
 */
final class Membranes {
  /** The ceiling of x times this is 1 for any x above 0, and else 0. */
  private static final double TINY = 0x1p-200;

  int size;
  int[] encoder = new int[256];
  double[] potential = new double[256];
  double[] current = new double[256];

  /** The current at which the trigger's trace is cut off. */
  double[] cutOff = new double[256];

  /** 1 if the encoder fired in the last step, which makes it refractory in the next; else 0. */
  double[] fired = new double[256];

  /** Spikes that have not been reported yet. */
  double[] spikes = new double[256];

  /** Adds an encoder, and returns its place. */
  int add(int number, double startsAt) {
    if (size == encoder.length) {
      encoder = Arrays.copyOf(encoder, 2 * size);
      potential = Arrays.copyOf(potential, 2 * size);
      current = Arrays.copyOf(current, 2 * size);
      cutOff = Arrays.copyOf(cutOff, 2 * size);
      fired = Arrays.copyOf(fired, 2 * size);
      spikes = Arrays.copyOf(spikes, 2 * size);
    }
    encoder[size] = number;
    potential[size] = startsAt;
    fired[size] = 0;
    spikes[size] = 0;
    return size++;
  }

  /** Removes an encoder by moving the last one to its place. */
  void remove(int place) {
    size--;
    encoder[place] = encoder[size];
    potential[place] = potential[size];
    current[place] = current[size];
    cutOff[place] = cutOff[size];
    fired[place] = fired[size];
    spikes[place] = spikes[size];
  }

  void step(double leak, double fade, double threshold, double reset) {
    integrate(size, potential, current, fired, spikes, leak, threshold, reset);
    fade(size, current, cutOff, fade);
  }

  private static void integrate(
      int size,
      double[] potential,
      double[] current,
      double[] fired,
      double[] spikes,
      double leak,
      double threshold,
      double reset) {
    for (int i = 0; i < size; i++) {
      double free = leak * potential[i] + current[i];
      double next = free + fired[i] * (reset - free);
      double fires = Math.ceil((next - threshold) * TINY);
      potential[i] = next;
      fired[i] = fires;
      spikes[i] += fires;
    }
  }

  private static void fade(int size, double[] current, double[] cutOff, double fade) {
    for (int i = 0; i < size; i++) {
      double faded = fade * current[i];
      current[i] = faded * Math.ceil((faded - cutOff[i]) * TINY);
    }
  }
}
