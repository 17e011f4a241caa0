package io.visfit.study;

import io.visfit.data.Column;
import io.visfit.data.Text;
import io.visfit.data.Trials;
import io.visfit.loss.TimeMetrics;
import io.visfit.model.Confound;
import io.visfit.model.Finding;
import io.visfit.model.Prediction;
import io.visfit.model.Quantity;
import io.visfit.model.Simulator;
import io.visfit.search.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Turns a search's winner into estimates, and says what a reader should know before trusting them.
 */
final class Review {
  /** How near an end of its range, as a share of the range, a value counts as at the bound. */
  private static final double NEAR_EXACT = 0.002;

  private static final double NEAR_NOISY = 0.03;

  private static final double MANY_TIMEOUTS = 0.01;
  private static final double LITTLE_SPREAD = 0.5;

  private final Job job;
  private final Layout layout;
  private final Result result;
  private final Prediction training;
  private final List<Score> scores;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Estimate> estimates = new ArrayList<>();

  Review(Job job, Layout layout, Result result, Prediction training, List<Score> scores) {
    this.job = job;
    this.layout = layout;
    this.result = result;
    this.training = training;
    this.scores = scores;
    estimates.addAll(layout.estimates(this::estimate));
    job.study().predictor().confounds().forEach(this::flag);
    derive();
    judgeSearch();
    judgeTimes();
    findings.addAll(job.study().predictor().findings(training));
  }

  List<Estimate> estimates() {
    return estimates;
  }

  List<Finding> findings() {
    return findings;
  }

  private Estimate estimate(int index) {
    Layout.Slot slot = layout.slots().get(index);
    double position = result.best().point()[index];
    Estimate estimate = Estimate.free(slot.rule(), slot.levels(), slot.rule().valueAt(position));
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
    for (Trials.Group cell : job.training().groups(layout.columns())) {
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

  private void judgeSearch() {
    if (!result.converged()) {
      findings.add(
          Finding.warning(
              "no-convergence",
              "The search used up its budget after "
                  + Text.count(result.history().size(), "generation")
                  + " without converging, so better values may exist. Raise generations or evaluations under [search]."));
    } else if (result.starts() > 1 && result.agreeing() < 2) {
      findings.add(
          Finding.warning(
              "restarts",
              "Only 1 of "
                  + result.starts()
                  + " independent starts reached the best loss, so better values may exist."
                  + " Try another seed or a larger population under [search]."));
    }
  }

  private void judgeTimes() {
    Optional<Column> time = TimeMetrics.of(job.training()).map(TimeMetrics::time);
    if (time.isEmpty() || !(job.study().predictor() instanceof Simulator simulator)) {
      return;
    }
    String unit = " " + time.get().unit().symbol();
    if (score("timeouts") > MANY_TIMEOUTS) {
      findings.add(
          Finding.warning(
              "timeouts",
              Text.percent(score("timeouts"))
                  + " of the simulated trials gave no response in time."
                  + " They count as later than every observed trial."));
    }
    long beyond =
        Arrays.stream(job.training().numbers(time.get().name()))
            .filter(value -> value > simulator.timeLimit())
            .count();
    if (beyond > 0) {
      findings.add(
          Finding.warning(
              "beyond-limit",
              "The model stops at "
                  + Text.exact(simulator.timeLimit())
                  + unit
                  + ", which is too early for "
                  + Text.count(beyond, "observed trial")
                  + ". Raise the model's limit under [settings], or leave them out with keep."));
    }
    if (score("within_sd") < LITTLE_SPREAD * score("within_sd_observed")) {
      findings.add(
          Finding.warning(
              "little-spread",
              "Within one "
                  + String.join(" and ", job.training().names(Column.Role.CONDITION))
                  + " the model's SD is "
                  + Text.rounded(score("within_sd"), 2)
                  + unit
                  + ", where the observed one is "
                  + Text.rounded(score("within_sd_observed"), 2)
                  + unit
                  + ". A small pooled KS statistic is then misleading. Fit with a loss that includes crps."));
    }
  }

  private double score(String metric) {
    return scores.stream()
        .filter(score -> score.metric().equals(metric))
        .mapToDouble(Score::value)
        .findFirst()
        .orElse(Double.NaN);
  }
}
