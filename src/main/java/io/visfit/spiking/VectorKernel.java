package io.visfit.spiking;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The step on the Vector API. Spikes are rare, so they are looked for in a second pass, and only a
 * vector that holds one is gone through cell by cell.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Cells.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private VectorKernel() {}

  /** Without real vector registers the API is emulated, and plain Java is far faster. */
  static Kernel orPlain() {
    return FLOATS.length() >= 4 ? new VectorKernel() : new PlainKernel();
  }

  @Override
  public String name() {
    return "vector, " + FLOATS.vectorBitSize() + " bit";
  }

  @Override
  public void advance(CurrentCells cells) {
    integrate(cells);
    for (int i = nextAbove(cells, 0); i < cells.padded; i = nextAbove(cells, i + FLOATS.length())) {
      cells.fire(i, i + FLOATS.length());
    }
  }

  @Override
  public void advance(ConductanceCells.Alpha channel) {
    float[] levels = channel.level;
    float[] rises = channel.rise;
    float[] means = channel.mean;
    FloatVector decay = all(channel.decay);
    FloatVector ofLevel = all(channel.meanOfLevel);
    FloatVector ofRise = all(channel.meanOfRise);
    FloatVector tiny = all(Cells.TINY);
    for (int i = 0; i < levels.length; i += FLOATS.length()) {
      FloatVector level = load(levels, i);
      FloatVector rise = load(rises, i);
      level.mul(ofLevel).add(rise.mul(ofRise)).intoArray(means, i);
      level.add(rise).mul(decay).intoArray(levels, i);
      rise.mul(decay).add(tiny).intoArray(rises, i);
    }
  }

  @Override
  public void advance(ConductanceCells cells) {
    integrate(cells);
    for (int i = nextAbove(cells, 0); i < cells.padded; i = nextAbove(cells, i + FLOATS.length())) {
      cells.fire(i, i + FLOATS.length());
    }
  }

  private static void integrate(CurrentCells cells) {
    float[] potentials = cells.potential;
    float[] currents = cells.synaptic;
    float[] waits = cells.refractory;
    float[] injected = cells.injected;
    FloatVector membraneDecay = all(cells.factors.membraneDecay());
    FloatVector synapticDecay = all(cells.factors.synapticDecay());
    FloatVector synapticGain = all(cells.factors.synapticGain());
    FloatVector injectedGain = all(cells.factors.injectedGain());
    FloatVector tiny = all(Cells.TINY);
    FloatVector zero = all(0);
    FloatVector one = all(1);
    for (int i = 0; i < potentials.length; i += FLOATS.length()) {
      FloatVector potential = load(potentials, i);
      FloatVector current = load(currents, i);
      FloatVector wait = load(waits, i);
      VectorMask<Float> held = wait.compare(VectorOperators.GT, zero);
      potential
          .mul(membraneDecay)
          .add(current.mul(synapticGain))
          .add(load(injected, i).mul(injectedGain))
          .blend(potential, held)
          .intoArray(potentials, i);
      current.mul(synapticDecay).add(tiny).intoArray(currents, i);
      // Counts on below zero, where a float stops changing long before it could overflow.
      wait.sub(one).intoArray(waits, i);
    }
  }

  private static void integrate(ConductanceCells cells) {
    float[] potentials = cells.potential;
    FloatVector excitatory = all(cells.excitation.drive);
    FloatVector inhibitory = all(cells.inhibition.drive);
    FloatVector hyperpolarising = all(cells.after.drive);
    FloatVector leak = all(cells.leak);
    FloatVector inertia = all(1 / cells.gain);
    FloatVector half = all(0.5f);
    FloatVector twelfth = all(cells.gain / 12);
    for (int i = 0; i < potentials.length; i += FLOATS.length()) {
      FloatVector excitation = load(cells.excitation.mean, i);
      FloatVector inhibition = load(cells.inhibition.mean, i);
      FloatVector after = load(cells.after.mean, i);
      FloatVector conductance = excitation.add(inhibition).add(after).add(leak);
      FloatVector potential = load(potentials, i);
      FloatVector current =
          excitation
              .mul(excitatory)
              .add(inhibition.mul(inhibitory))
              .add(after.mul(hyperpolarising))
              .add(load(cells.injected, i))
              .sub(conductance.mul(potential));
      potential.intoArray(cells.previous, i);
      FloatVector slowed = conductance.mul(twelfth).add(half).mul(conductance).add(inertia);
      potential.add(current.div(slowed)).intoArray(potentials, i);
    }
  }

  /** The start of the first vector from here on with a cell at threshold, or else the end. */
  private static int nextAbove(Cells cells, int from) {
    float[] potentials = cells.potential;
    FloatVector threshold = all(cells.threshold);
    for (int i = from; i < potentials.length; i += FLOATS.length()) {
      if (load(potentials, i).compare(VectorOperators.GE, threshold).anyTrue()) {
        return i;
      }
    }
    return potentials.length;
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(FLOATS, value);
  }

  private static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(FLOATS, array, at);
  }
}
