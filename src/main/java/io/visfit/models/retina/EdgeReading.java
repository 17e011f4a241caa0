package io.visfit.models.retina;

import io.visfit.data.Raster;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * How well a scene's edges can be read from one window of spikes.
 *
 * @param spikes counts, each put back where the eye looked one latency before it
 * @param score the chance that an edge has more spikes near it than another place (the area under
 *     the ROC curve); 0.5 is chance, and NaN means that the view has no edges
 */
record EdgeReading(Raster spikes, double score) {
  static final int WINDOW = 250;

  private static final double EDGE_PERCENTILE = 80;
  private static final double ROUNDING = 1e-5;

  /** Cells at the patch's rim are not judged, as the eye's movements carry them in and out. */
  private static final int RIM = 4;

  static EdgeReading of(Scene scene, Mosaic mosaic, int from, int latency) {
    int side = mosaic.side();
    int[] seenAt =
        IntStream.range(from, from + WINDOW).map(t -> Math.max(0, t - latency)).toArray();
    EyePath path = mosaic.path();
    double x = Arrays.stream(seenAt).mapToDouble(t -> path.x()[t]).average().orElseThrow();
    double y = Arrays.stream(seenAt).mapToDouble(t -> path.y()[t]).average().orElseThrow();
    Raster spikes = new Raster(side, side, new double[side * side]);
    for (int t = 0; t < WINDOW; t++) {
      double right = Math.rint((path.x()[seenAt[t]] - x) / Scene.PITCH);
      double down = Math.rint((path.y()[seenAt[t]] - y) / Scene.PITCH);
      for (int cell : mosaic.fired()[from + t]) {
        int ownRow = cell / side;
        double column = cell % side + right;
        double row = ownRow + down;
        if (Math.min(column, row) >= 0 && Math.max(column, row) < side) {
          spikes.values()[(int) (row * side + column)]++;
        }
      }
    }
    // ON and OFF cells fire beside an edge, not on it, so the counts are spread by one cell.
    return new EdgeReading(
        spikes, score(inner(Scene.seen(scene.edges(), side, x, y)), inner(spikes.blurred(1))));
  }

  private static double[] inner(Raster grid) {
    int side = grid.width() - 2 * RIM;
    return IntStream.range(0, side * side)
        .mapToDouble(i -> grid.at(RIM + i % side, RIM + i / side))
        .toArray();
  }

  /** The Mann-Whitney statistic of the evidence at the steepest fifth of the places. */
  static double score(double[] slopes, double[] evidence) {
    double steep = Math.max(ROUNDING, StatUtils.percentile(slopes, EDGE_PERCENTILE));
    double[] ranks = new NaturalRanking().rank(evidence);
    double[] atEdges =
        IntStream.range(0, ranks.length)
            .filter(i -> slopes[i] > steep)
            .mapToDouble(i -> ranks[i])
            .toArray();
    double edges = atEdges.length;
    return (StatUtils.sum(atEdges) - edges * (edges + 1) / 2) / (edges * (ranks.length - edges));
  }
}
