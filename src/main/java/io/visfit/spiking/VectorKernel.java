package io.visfit.spiking;

import static io.visfit.compute.Lanes.BITS;
import static io.visfit.compute.Lanes.FLOATS;

import io.visfit.compute.Lanes;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The step on the Vector API. Spikes are rare, so they are looked for in a second pass, and only a
 * block that holds one is gone through cell by cell.
 *
 * <p>No method of this class takes or returns a vector. In a long loop the compiler stops inlining
 * such methods, and then puts every vector on the heap.
 */
final class VectorKernel implements Kernel {
  private static final int BLOCK = 64;

  @Override
  public String name() {
    return Lanes.NAME;
  }

  @Override
  public void advance(CurrentCells cells) {
    integrate(cells);
    fire(cells);
  }

  @Override
  public void advance(ConductanceCells.Alpha channel) {
    float[] levels = channel.level;
    float[] rises = channel.rise;
    float[] means = channel.mean;
    FloatVector decay = FloatVector.broadcast(FLOATS, channel.decay);
    FloatVector ofLevel = FloatVector.broadcast(FLOATS, channel.meanOfLevel);
    FloatVector ofRise = FloatVector.broadcast(FLOATS, channel.meanOfRise);
    FloatVector tiny = FloatVector.broadcast(FLOATS, Cells.TINY);
    for (int i = 0; i < levels.length; i += FLOATS.length()) {
      FloatVector level = FloatVector.fromArray(FLOATS, levels, i);
      FloatVector rise = FloatVector.fromArray(FLOATS, rises, i);
      level.mul(ofLevel).add(rise.mul(ofRise)).intoArray(means, i);
      level.add(rise).mul(decay).intoArray(levels, i);
      rise.mul(decay).add(tiny).intoArray(rises, i);
    }
  }

  @Override
  public void advance(ConductanceCells cells) {
    integrate(cells);
    fire(cells);
  }

  private static void integrate(CurrentCells cells) {
    float[] potentials = cells.potential;
    float[] currents = cells.synaptic;
    float[] waits = cells.refractory;
    float[] injected = cells.injected;
    FloatVector membraneDecay = FloatVector.broadcast(FLOATS, cells.factors.membraneDecay());
    FloatVector synapticDecay = FloatVector.broadcast(FLOATS, cells.factors.synapticDecay());
    FloatVector synapticGain = FloatVector.broadcast(FLOATS, cells.factors.synapticGain());
    FloatVector injectedGain = FloatVector.broadcast(FLOATS, cells.factors.injectedGain());
    FloatVector tiny = FloatVector.broadcast(FLOATS, Cells.TINY);
    FloatVector zero = FloatVector.broadcast(FLOATS, 0);
    FloatVector one = FloatVector.broadcast(FLOATS, 1);
    for (int i = 0; i < potentials.length; i += FLOATS.length()) {
      FloatVector potential = FloatVector.fromArray(FLOATS, potentials, i);
      FloatVector current = FloatVector.fromArray(FLOATS, currents, i);
      FloatVector wait = FloatVector.fromArray(FLOATS, waits, i);
      VectorMask<Float> held = wait.compare(VectorOperators.GT, zero);
      potential
          .mul(membraneDecay)
          .add(current.mul(synapticGain))
          .add(FloatVector.fromArray(FLOATS, injected, i).mul(injectedGain))
          .blend(potential, held)
          .intoArray(potentials, i);
      current.mul(synapticDecay).add(tiny).intoArray(currents, i);
      // Counts on below zero, where a float stops changing long before it could overflow.
      wait.sub(one).intoArray(waits, i);
    }
  }

  private static void integrate(ConductanceCells cells) {
    float[] potentials = cells.potential;
    FloatVector excitatory = FloatVector.broadcast(FLOATS, cells.excitation.drive);
    FloatVector inhibitory = FloatVector.broadcast(FLOATS, cells.inhibition.drive);
    FloatVector hyperpolarising = FloatVector.broadcast(FLOATS, cells.after.drive);
    FloatVector leak = FloatVector.broadcast(FLOATS, cells.leak);
    FloatVector inertia = FloatVector.broadcast(FLOATS, 1 / cells.gain);
    FloatVector half = FloatVector.broadcast(FLOATS, 0.5f);
    FloatVector twelfth = FloatVector.broadcast(FLOATS, cells.gain / 12);
    for (int i = 0; i < potentials.length; i += FLOATS.length()) {
      FloatVector excitation = FloatVector.fromArray(FLOATS, cells.excitation.mean, i);
      FloatVector inhibition = FloatVector.fromArray(FLOATS, cells.inhibition.mean, i);
      FloatVector after = FloatVector.fromArray(FLOATS, cells.after.mean, i);
      FloatVector conductance = excitation.add(inhibition).add(after).add(leak);
      FloatVector potential = FloatVector.fromArray(FLOATS, potentials, i);
      FloatVector current =
          excitation
              .mul(excitatory)
              .add(inhibition.mul(inhibitory))
              .add(after.mul(hyperpolarising))
              .add(FloatVector.fromArray(FLOATS, cells.injected, i))
              .sub(conductance.mul(potential));
      potential.intoArray(cells.previous, i);
      FloatVector slowed = conductance.mul(twelfth).add(half).mul(conductance).add(inertia);
      potential.add(current.div(slowed)).intoArray(potentials, i);
    }
  }

  private static void fire(Cells cells) {
    for (int from = 0; from < cells.padded; from += BLOCK) {
      int to = Math.min(cells.padded, from + BLOCK);
      if (anyAtThreshold(cells, from, to)) {
        cells.fire(from, to);
      }
    }
  }

  // By the sign bits of the distances to threshold, since Java 17 is slow to test a mask.
  private static boolean anyAtThreshold(Cells cells, int from, int to) {
    FloatVector threshold = FloatVector.broadcast(FLOATS, cells.threshold);
    IntVector signs = IntVector.broadcast(BITS, -1);
    for (int i = from; i < to; i += FLOATS.length()) {
      signs =
          signs.and(
              FloatVector.fromArray(FLOATS, cells.potential, i).sub(threshold).reinterpretAsInts());
    }
    return signs.reduceLanes(VectorOperators.AND) >= 0;
  }
}
