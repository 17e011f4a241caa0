package io.visfit.search;

import io.visfit.compute.Workers;
import java.util.List;

/** A loss over the unit cube. Must be thread-safe, and give equal results for equal arguments. */
@FunctionalInterface
public interface Objective {
  /**
   * Scores a point. Anything that is not finite ranks last.
   *
   * @param effort how many trials a noisy loss may simulate; an exact loss ignores it
   * @param seed the source of a noisy loss's random numbers; an exact loss ignores it
   */
  double loss(double[] point, int effort, long seed);

  /** Scores points on common random numbers, in their order. */
  default List<Candidate> scoreAll(List<double[]> points, int effort, long seed, Workers workers) {
    return workers.map(points.size(), i -> score(points.get(i), effort, seed));
  }

  /** Scores a point, with every failure as positive infinity. */
  default Candidate score(double[] point, int effort, long seed) {
    double loss = loss(point, effort, seed);
    return new Candidate(point, Double.isFinite(loss) ? loss : Double.POSITIVE_INFINITY);
  }
}
