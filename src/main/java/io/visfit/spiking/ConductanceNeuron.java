package io.visfit.spiking;

/**
 * The relay cell of Casti et al. (2008), NEST's {@code iaf_chxk_2008}. It has no reset: an upward
 * crossing of the threshold is a spike and starts an after-hyperpolarisation. A synaptic weight is
 * the peak of an alpha-shaped conductance in nS, and a negative one is inhibitory.
 *
 * @param capacitance in pF
 * @param leak in nS
 * @param rest in mV, as is {@code threshold}
 * @param afterPeak the peak of the after-hyperpolarising conductance in nS
 */
public record ConductanceNeuron(
    double capacitance,
    double leak,
    double rest,
    double threshold,
    Channel excitation,
    Channel inhibition,
    Channel after,
    double afterPeak)
    implements Neuron {

  /** NEST's defaults. */
  public static final ConductanceNeuron STANDARD =
      new ConductanceNeuron(
          1000,
          100,
          -60,
          -45,
          new Channel(20, 1),
          new Channel(-90, 1),
          new Channel(-95, 0.5),
          443.8);

  public ConductanceNeuron {
    if (!(capacitance > 0 && leak > 0 && threshold > rest)) {
      throw new IllegalArgumentException(
          "capacitance and leak must be positive, and the threshold above rest");
    }
  }

  public ConductanceNeuron withThreshold(double millivolts) {
    return new ConductanceNeuron(
        capacitance, leak, rest, millivolts, excitation, inhibition, after, afterPeak);
  }

  /**
   * An alpha-shaped conductance.
   *
   * @param reversal in mV
   * @param peakTime in ms
   */
  public record Channel(double reversal, double peakTime) {}
}
