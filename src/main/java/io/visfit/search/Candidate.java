package io.visfit.search;

import java.util.Comparator;

/** A point of the unit cube and its loss. */
public record Candidate(double[] point, double loss) {
  public static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::loss);
}
