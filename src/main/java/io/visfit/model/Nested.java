package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.data.TrialTable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A model with nested forms. Each is fitted by least squares, and F-tests choose among them: of the
 * forms that beat the baseline the simplest stands, unless a richer one beats it in turn.
 *
 * @hidden
 */
@Internal
public interface Nested extends Predictor {
  /** The unit of the verdict, which is 1 or 0. Groups are compared in their shares of it. */
  String YES_OR_NO = "yes/no";

  /**
   * The baseline, which says that there is no effect, and then forms that each contain the one
   * before.
   */
  List<Form> forms(TrialTable training);

  /** The baseline's parameters that remove the effect; those that it merely leaves idle are not. */
  Set<String> effect();

  /** The name of the metric that is tested, a weighted sum of {@link #points} squared errors. */
  String squares();

  /** The p-value below which a richer form wins. */
  double alpha();

  /** What a fit that shows the effect is called, such as "tuned". */
  String verdict();

  /** The measures that come straight from the data, and so stand even if the fit is excluded. */
  default Set<String> observed() {
    return Set.of();
  }

  /** Why a fit that beat the baseline must not count after all, as a sentence. */
  default Optional<String> exclusion(Prediction prediction) {
    return Optional.empty();
  }
}
