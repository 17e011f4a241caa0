package io.visfit.model;

import io.visfit.data.Column;
import java.util.List;
import java.util.Map;

/**
 * A model as a fit file names it. Implementations hold no state, have a public constructor without
 * arguments, and are listed in {@code META-INF/services/io.visfit.model.Model}.
 *
 * <p>A simple model implements its capabilities itself. One that has settings, or files to load,
 * returns them from {@link #prepare}.
 */
public interface Model {
  /** The name in fit files. */
  String name();

  /** One line that says what is modelled, with the source by author and year. */
  String summary();

  /** The choices that fix the model's structure. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** The parameters, with their default ranges or values. */
  List<Parameter> parameters(Settings settings);

  /** The columns to read. An optional {@code subject} column is added to them. */
  List<Column> columns(Settings settings);

  /** The default loss, as a weight for each metric's name. */
  default Map<String, Double> loss(Settings settings) {
    return Map.of("nll", 1.0);
  }

  /** The columns whose levels get separate fits when the fit file has no {@code each}. */
  default List<String> each(Settings settings) {
    return List.of();
  }

  /** Loads and checks what the model needs for a study. Called once, before any search. */
  default Predictor prepare(Context context) {
    if (this instanceof Predictor predictor) {
      return predictor;
    }
    throw new IllegalStateException(name() + " must implement a capability or override prepare");
  }
}
