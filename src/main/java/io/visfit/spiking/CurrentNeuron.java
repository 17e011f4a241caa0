package io.visfit.spiking;

/**
 * A leaky integrate-and-fire neuron with exponential synaptic currents, integrated exactly (NEST's
 * {@code iaf_psc_exp}). A synaptic weight is a jump of current in pA.
 *
 * @param capacitance in pF
 * @param membraneTime in ms, as are {@code synapticTime} and {@code refractoryTime}
 * @param rest in mV, as are {@code reset} and {@code threshold}
 */
public record CurrentNeuron(
    double capacitance,
    double membraneTime,
    double synapticTime,
    double refractoryTime,
    double rest,
    double reset,
    double threshold)
    implements Neuron {

  /** NEST's defaults. */
  public static final CurrentNeuron STANDARD = new CurrentNeuron(250, 10, 2, 2, -70, -70, -55);

  public CurrentNeuron {
    if (!(capacitance > 0 && membraneTime > 0 && synapticTime > 0 && refractoryTime >= 0)) {
      throw new IllegalArgumentException("capacitance and time constants must be positive");
    }
    if (!(reset < threshold)) {
      throw new IllegalArgumentException("the reset must lie below the threshold");
    }
  }

  public CurrentNeuron withThreshold(double millivolts) {
    return new CurrentNeuron(
        capacitance, membraneTime, synapticTime, refractoryTime, rest, reset, millivolts);
  }

  /** The exact solution over one step of this many ms. */
  public Propagator over(double step) {
    double membrane = StrictMath.exp(-step / membraneTime);
    double gap = step * (1 / membraneTime - 1 / synapticTime);
    // expm1 keeps the quotient exact as the two time constants meet.
    double overlap = gap == 0 ? 1 : StrictMath.expm1(gap) / gap;
    return new Propagator(
        (float) membrane,
        (float) StrictMath.exp(-step / synapticTime),
        (float) (step / capacitance * membrane * overlap),
        (float) (membraneTime / capacitance * (1 - membrane)),
        (int) Math.round(refractoryTime / step));
  }

  /**
   * The factors of one step.
   *
   * @param membraneDecay what is left of the distance from rest
   * @param synapticDecay what is left of the synaptic current
   * @param synapticGain mV gained for each pA of synaptic current at the step's start
   * @param injectedGain mV gained for each pA of steady current
   */
  public record Propagator(
      float membraneDecay,
      float synapticDecay,
      float synapticGain,
      float injectedGain,
      int refractorySteps) {}
}
