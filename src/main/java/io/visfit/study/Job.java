package io.visfit.study;

import io.visfit.compute.Seeds;
import io.visfit.data.Sha256;
import io.visfit.data.Trials;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One search on one set of training trials.
 *
 * @param keys the job columns, which tell it from the study's other jobs
 * @param test held-out trials, which only the scoring sees
 */
public record Job(
    Study study,
    Map<String, String> keys,
    List<Rule> rules,
    Trials training,
    Optional<Trials> test) {

  /** A name for stored files that is the same in every run and safe in any file system. */
  public String id() {
    return Sha256.of(
            keys.entrySet().stream()
                .map(key -> key.getKey() + '\0' + key.getValue() + '\0')
                .collect(Collectors.joining()))
        .substring(0, 20);
  }

  long seed(String purpose) {
    return Seeds.of(Seeds.of(study.seed(), id()), purpose);
  }

  Layout layout() {
    return new Layout(rules, training, study.each());
  }

  /** Levels in words, such as "subject s03, fold 2". */
  public static String describe(Map<String, String> levels, Collection<String> columns) {
    return columns.stream()
        .map(column -> column + " " + levels.get(column))
        .collect(Collectors.joining(", "));
  }
}
