package io.visfit.compute;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the tuned kernels use. Load this only if {@link Vectors#available()}. */
public final class Lanes {
  /** The processor's widest, up to a cache line. */
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Vectors.MOST_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  public static final VectorSpecies<Integer> BITS = FLOATS.withLanes(int.class);

  /** For a run's record. */
  public static final String NAME = "vector, " + FLOATS.vectorBitSize() + " bit";

  private Lanes() {}

  /** Without real vector registers the API is emulated, and plain Java is far faster. */
  static boolean areReal() {
    return FLOATS.length() >= 4;
  }
}
