package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.compute.Workers;
import io.visfit.model.view.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A model that can run its paper's experiments with no data, for {@code visfit demo}.
 *
 * @hidden
 */
@Internal
public interface Experiments extends Model {
  /**
   * Runs the experiments.
   *
   * @param values the values given, else each parameter's fixed value, else {@link #typical}
   */
  List<Section> experiments(Settings settings, Values values, Workers workers, long seed);

  /**
   * The values at which the free parameters stand in the experiments unless the user gives others.
   */
  Map<String, Double> typical(Settings settings);

  /** The files that the experiments read, so that the run records their fingerprints. */
  default List<Path> inputs(Settings settings) {
    return List.of();
  }
}
