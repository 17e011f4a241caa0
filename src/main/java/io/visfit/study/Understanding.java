package io.visfit.study;

import io.visfit.data.Column;
import io.visfit.data.Reading;
import io.visfit.data.TrialTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was made of a fit file and its data, for {@code visfit check}.
 *
 * @param means of each numeric column, in the model's unit
 * @param problems why each job that cannot run cannot
 */
public record Understanding(
    String model,
    Map<String, Object> settings,
    long rowsRead,
    int rowsKept,
    List<Reading.LeftOut> leftOut,
    int subjects,
    int conditions,
    Map<String, Double> means,
    Map<String, String> units,
    int jobs,
    int trainingRows,
    int testRows,
    String loss,
    List<String> free,
    List<String> fixed,
    String kernel,
    List<String> problems) {

  public static Understanding of(Study study) {
    List<Job> jobs = study.jobs();
    List<String> problems = Runner.check(jobs);
    TrialTable trials = study.trials();
    Map<String, Double> means = new LinkedHashMap<>();
    Map<String, String> units = new LinkedHashMap<>();
    for (Column column : trials.columns()) {
      if (column.kind() != Column.Kind.LABEL) {
        Arrays.stream(trials.numbers(column.name()))
            .filter(Double::isFinite)
            .average()
            .ifPresent(mean -> means.put(column.name(), mean));
        units.put(column.name(), column.unit().symbol());
      }
    }
    Results.Overview overview = study.overview("check");
    return new Understanding(
        overview.model(),
        overview.settings(),
        overview.rowsRead(),
        overview.rowsKept(),
        overview.leftOut(),
        overview.subjects(),
        trials.conditions().size(),
        means,
        units,
        jobs.size(),
        jobs.stream().mapToInt(job -> job.training().size()).sum(),
        jobs.stream().flatMap(job -> job.test().stream()).mapToInt(TrialTable::size).sum(),
        overview.loss(),
        names(study, Rule.Free.class),
        names(study, Rule.Fixed.class),
        study.predictor().kernel(),
        problems);
  }

  private static List<String> names(Study study, Class<? extends Rule> kind) {
    return study.rules().stream()
        .filter(kind::isInstance)
        .map(rule -> rule.parameter().name())
        .toList();
  }
}
