package io.visfit.model;

import io.visfit.annotation.Internal;
import io.visfit.data.TrialTable;
import java.util.Arrays;
import java.util.List;

/**
 * The observed and the simulated trials of one condition.
 *
 * @param weight the share of the data that this sample stands for; the weights add up to 1
 * @param columns the names of an outcome's responses, in order
 * @param horizon the time at which a trial that timed out is placed: no observed response is later
 * @hidden
 */
@Internal
public record Sample(
    TrialTable.Group condition,
    double weight,
    List<String> columns,
    List<Outcome> outcomes,
    double horizon) {

  public TrialTable observed() {
    return condition.trials();
  }

  /** A response column of the simulated trials; NaN for each trial without a response. */
  public double[] simulated(String column) {
    int index = columns.indexOf(column);
    return outcomes.stream()
        .mapToDouble(o -> o.responses().length == 0 ? Double.NaN : o.responses()[index])
        .toArray();
  }

  /** The simulated times in rising order, with trials that timed out placed at the horizon. */
  public double[] censored(String column) {
    return Arrays.stream(simulated(column))
        .map(time -> Double.isNaN(time) ? horizon : time)
        .sorted()
        .toArray();
  }

  /** The share of simulated trials that timed out. */
  public double timeouts() {
    return outcomes.stream().filter(Outcome::timedOut).count() / (double) outcomes.size();
  }
}
