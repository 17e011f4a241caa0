package io.visfit.study;

import io.visfit.data.Column;
import io.visfit.data.Text;
import io.visfit.data.TrialTable;
import io.visfit.model.Finding;
import io.visfit.model.view.Section;
import io.visfit.model.view.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** How often the answers that a model leaves out, such as "unseen", were given. */
final class Omissions {
  private Omissions() {}

  /** Empty if no such answer was given. */
  static Optional<Section> of(Study study) {
    List<Column> declared = study.model().columns(study.settings());
    for (Column column : declared) {
      List<String> codes =
          column.codes().keySet().stream()
              .filter(code -> Objects.requireNonNull(column.codes().get(code)).isNaN())
              .toList();
      if (!codes.isEmpty() && !study.overview("fit").leftOut().isEmpty()) {
        return section(study, column, String.join(" or ", codes));
      }
    }
    return Optional.empty();
  }

  // The data are read once more, with the column's codes standing for "left out" or not.
  private static Optional<Section> section(Study study, Column answer, String code) {
    Map<String, Double> omitted = new HashMap<>();
    answer.codes().forEach((name, value) -> omitted.put(name, value.isNaN() ? 1.0 : 0.0));
    TrialTable trials =
        study.reread(
            column ->
                column.name().equals(answer.name())
                    ? Column.coded(answer.name(), answer.role(), omitted)
                    : column);
    double[] all = trials.numbers(answer.name());
    long count = (long) StatUtils.sum(all);
    if (count == 0) {
      return Optional.empty();
    }
    List<String> by =
        Stream.concat(
                study.each().stream(), study.rules().stream().flatMap(rule -> rule.per().stream()))
            .distinct()
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    for (TrialTable.Group part : trials.groups(by)) {
      double[] own = part.trials().numbers(answer.name());
      rows.add(
          Sheet.labelled(
              part.levels().values(), own.length, StatUtils.sum(own), StatUtils.mean(own)));
      if (StatUtils.min(own) == 1) {
        lost.add(Job.describe(part.levels(), by));
      }
    }
    List<Finding> findings = new ArrayList<>();
    findings.add(
        Finding.note(
            "omitted",
            "The answer was "
                + code
                + " on "
                + Text.percent(count / (double) all.length)
                + " of the trials ("
                + Text.count(count)
                + " of "
                + Text.count(all.length)
                + "), which are left out."));
    if (!lost.isEmpty()) {
      findings.add(
          Finding.warning(
              "all-omitted",
              "Every answer is "
                  + code
                  + ", so nothing was fitted, for: "
                  + String.join("; ", lost)
                  + "."));
    }
    return Optional.of(
        new Section(
            "Answers left out",
            "The share of the answer " + code + ".",
            findings,
            List.of(
                new Sheet(
                    "omitted", "Shares left out", Sheet.headed(by, "n", "omitted", "share"), rows)),
            List.of()));
  }
}
