package io.visfit.study;

import io.visfit.compute.Seeds;
import io.visfit.data.Sha256;
import io.visfit.data.TrialTable;
import io.visfit.search.Plan;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One search on one set of training trials.
 *
 * @param keys the job columns, which tell it from the study's other jobs
 * @param test held-out trials, which only the scoring sees
 * @param stage tells apart jobs that share their keys, such as a fit and its bootstrap refits
 * @param start a point to search near; empty to search everywhere
 * @param priors from pooling, by the name of the parameter and level
 */
public record Job(
    Study study,
    Map<String, String> keys,
    List<Rule> rules,
    TrialTable training,
    Optional<TrialTable> test,
    String stage,
    Detail detail,
    double[] start,
    Map<String, Prior> priors) {

  /** How much a job works out besides its estimates. */
  public enum Detail {
    VALUES,
    /** Scores, and predictions of the held-out trials. */
    SCORES,
    /** Scores, intervals and identifiability. */
    INTERVALS,
    /** All that, with every prediction and the figures. */
    FULL;

    boolean hasIntervals() {
      return this == INTERVALS || this == FULL;
    }
  }

  public Job(
      Study study,
      Map<String, String> keys,
      List<Rule> rules,
      TrialTable training,
      Optional<TrialTable> test) {
    this(study, keys, rules, training, test, "", Detail.FULL, new double[0], Map.of());
  }

  Job staged(String name, Detail wanted) {
    return new Job(study, keys, rules, training, test, name, wanted, start, priors);
  }

  Job trainedOn(TrialTable trials) {
    return new Job(study, keys, rules, trials, test, stage, detail, start, priors);
  }

  Job startingAt(double[] point) {
    return new Job(study, keys, rules, training, test, stage, detail, point, priors);
  }

  Job withPriors(Map<String, Prior> pooled) {
    return new Job(study, keys, rules, training, test, stage, detail, start, pooled);
  }

  /** A name for stored files that is the same in every run and safe in any file system. */
  public String id() {
    return Sha256.of(
            keys.entrySet().stream()
                    .map(key -> key.getKey() + '\0' + key.getValue() + '\0')
                    .collect(Collectors.joining())
                + stage)
        .substring(0, 20);
  }

  long seed(String purpose) {
    return Seeds.of(Seeds.of(study.seed(), id()), purpose);
  }

  Layout layout() {
    return new Layout(rules, training, study.each());
  }

  Plan plan() {
    Plan plan = study.budget().plan(layout().slots().size(), study.loss().noisy());
    return start.length == 0 ? plan : plan.startingAt(start);
  }

  /** The keys that say which fold or data set this is, without those of {@code each}. */
  Map<String, String> beyondEach() {
    Map<String, String> others = new LinkedHashMap<>(keys);
    study.each().forEach(others::remove);
    return others;
  }

  /** Levels in words, such as "subject s03, fold 2". */
  public static String describe(Map<String, String> levels, Collection<String> columns) {
    return columns.stream()
        .map(column -> column + " " + levels.get(column))
        .collect(Collectors.joining(", "));
  }
}
