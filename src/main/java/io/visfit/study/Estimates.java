package io.visfit.study;

import io.visfit.data.Text;
import io.visfit.data.TrialTable;
import io.visfit.model.Confound;
import io.visfit.model.Finding;
import io.visfit.model.Prediction;
import io.visfit.model.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Turns a job's best point into estimates with their flags, and the quantities that follow from
 * them.
 */
final class Estimates {
  /** How near an end of its range, as a share of the range, a value counts as at the bound. */
  private static final double NEAR_EXACT = 0.002;

  private static final double NEAR_NOISY = 0.03;

  private final Job job;
  private final Layout layout;
  private final double[] point;
  private final Identifiability identifiability;
  private final Prediction training;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Estimate> estimates = new ArrayList<>();

  Estimates(
      Job job,
      Layout layout,
      double[] point,
      Identifiability identifiability,
      Prediction training) {
    this.job = job;
    this.layout = layout;
    this.point = point;
    this.identifiability = identifiability;
    this.training = training;
    estimates.addAll(layout.estimates(this::estimate));
    job.study().predictor().confounds().forEach(this::flag);
    derive();
  }

  List<Estimate> all() {
    return estimates;
  }

  List<Finding> findings() {
    return findings;
  }

  private Estimate estimate(int index) {
    Layout.Slot slot = layout.slots().get(index);
    double position = point[index];
    Estimate estimate =
        identifiability.judge(
            Estimate.free(slot.rule(), slot.levels(), slot.rule().valueAt(position)), index);
    if (Math.min(position, 1 - position) > (job.study().loss().noisy() ? NEAR_NOISY : NEAR_EXACT)) {
      return estimate;
    }
    findings.add(
        Finding.warning(
            Estimate.AT_BOUND,
            slot.name()
                + " = "
                + Text.rounded(estimate.value(), 3)
                + " is at the "
                + (position < 0.5 ? "lower" : "upper")
                + " end of its range, so the range and not the data set it. Widen the range, or report it as a limit."));
    return estimate.flagged(Estimate.AT_BOUND);
  }

  private void flag(Confound confound) {
    Predicate<Estimate> involved =
        estimate ->
            estimate.range() != null && confound.parameters().contains(estimate.parameter());
    if (estimates.stream().filter(involved).map(Estimate::parameter).distinct().count() > 1) {
      estimates.replaceAll(
          estimate -> involved.test(estimate) ? estimate.flagged(Estimate.UNIDENTIFIED) : estimate);
      findings.add(Finding.warning(Estimate.UNIDENTIFIED, confound.text()));
    }
  }

  // A quantity that is the same for every level is listed once.
  private void derive() {
    Map<String, List<Estimate>> byName = new LinkedHashMap<>();
    for (TrialTable.Group cell : job.training().groups(layout.columns())) {
      job.study()
          .predictor()
          .derived(training.values(cell.rows()[0]), cell.trials())
          .forEach(
              quantity ->
                  byName
                      .computeIfAbsent(quantity.name(), name -> new ArrayList<>())
                      .add(Estimate.derived(quantity, cell.levels())));
    }
    for (List<Estimate> levels : byName.values()) {
      Estimate first = levels.get(0);
      boolean same =
          levels.size() > 1 && levels.stream().allMatch(other -> other.value() == first.value());
      estimates.addAll(
          same
              ? List.of(
                  Estimate.derived(
                      new Quantity(first.parameter(), first.meaning(), first.unit(), first.value()),
                      Map.of()))
              : levels);
    }
  }
}
