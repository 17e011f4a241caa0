package io.visfit.study;

import io.visfit.data.Entry;
import io.visfit.data.Text;
import io.visfit.model.Finding;
import io.visfit.model.view.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Values that a fit file takes from an earlier run: {@code { from = ..., where = ... }}. */
final class Borrowed {
  private static final List<String> DOUBTS =
      List.of(Estimate.AT_BOUND, Estimate.UNIDENTIFIED, FormChoice.EXCLUDED);

  private Borrowed() {}

  /** The run with only the estimates at the levels that {@code where} names, less those columns. */
  static Results narrowed(Results run, Entry where) {
    Map<String, Set<String>> known = new LinkedHashMap<>();
    for (JobResult job : run.jobs()) {
      Stream.concat(Stream.of(job.keys()), job.estimates().stream().map(Estimate::levels))
          .flatMap(levels -> levels.entrySet().stream())
          .forEach(
              level ->
                  known
                      .computeIfAbsent(level.getKey(), key -> new TreeSet<>())
                      .add(level.getValue()));
    }
    Map<String, String> wanted = new HashMap<>();
    where
        .allowing(known.keySet())
        .table()
        .forEach(
            (column, level) -> {
              Set<String> levels = known.getOrDefault(column, Set.of());
              if (!levels.contains(level.label())) {
                throw level.fault(
                    "The earlier fit has no " + column + " \"" + level.label() + "\".",
                    Text.suggest(level.label(), levels));
              }
              wanted.put(column, level.label());
            });
    return new Results(
        run.overview(),
        run.jobs().stream()
            .filter(job -> matches(job.keys(), wanted))
            .map(job -> narrowed(job, wanted))
            .toList(),
        List.of());
  }

  private static JobResult narrowed(JobResult job, Map<String, String> wanted) {
    return new JobResult(
        without(job.keys(), wanted),
        job.estimates().stream()
            .filter(e -> matches(e.levels(), wanted))
            .map(
                e ->
                    new Estimate(
                        e.parameter(),
                        e.meaning(),
                        without(e.levels(), wanted),
                        e.value(),
                        e.unit(),
                        e.lower(),
                        e.upper(),
                        e.flags(),
                        e.range(),
                        e.logScale()))
            .toList(),
        List.of(),
        List.of(),
        List.of(),
        job.findings(),
        new double[0],
        List.of(),
        job.converged());
  }

  private static boolean matches(Map<String, String> levels, Map<String, String> wanted) {
    return levels.entrySet().stream()
        .allMatch(
            level ->
                wanted.getOrDefault(level.getKey(), level.getValue()).equals(level.getValue()));
  }

  private static Map<String, String> without(
      Map<String, String> levels, Map<String, String> wanted) {
    Map<String, String> rest = new LinkedHashMap<>(levels);
    rest.keySet().removeAll(wanted.keySet());
    return rest;
  }

  /** The run's name for a message about a missing value, with the fits that failed in it. */
  static String source(Results run, Entry from) {
    List<String> failed =
        run.jobs().stream().filter(job -> job.failure().isPresent()).map(JobResult::name).toList();
    return "the earlier stage "
        + Text.path(from.path())
        + (failed.isEmpty() ? "" : " (which could not fit " + Text.list(failed) + ")");
  }

  /** Says where values came from, and passes on the earlier run's doubts about them. */
  static Optional<Section> section(Study study) {
    List<Finding> findings = new ArrayList<>();
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, Entry> rule :
        study.file().root().section("parameters").table().entrySet()) {
      Entry entry = rule.getValue();
      if (!entry.isTable() || entry.find("from").isEmpty()) {
        continue;
      }
      Entry from = entry.section("from");
      String name = entry.find("parameter").map(Entry::text).orElse(rule.getKey());
      sentences.add(
          rule.getKey() + " is fixed to the " + name + " that " + from.text() + " found.");
      Results run = narrowed(study.earlier(from), entry.section("where"));
      for (String flag : DOUBTS) {
        List<String> flagged =
            run.jobs().stream()
                .filter(
                    job ->
                        job.estimates().stream()
                            .anyMatch(e -> e.parameter().equals(name) && e.flags().contains(flag)))
                .map(job -> job.name().isEmpty() ? "its only fit" : job.name())
                .toList();
        if (!flagged.isEmpty()) {
          findings.add(
              Finding.warning(
                  "earlier-" + flag,
                  rule.getKey()
                      + " is fixed to values that "
                      + from.text()
                      + " flagged as "
                      + flag
                      + ", for "
                      + Text.list(flagged)
                      + "."));
        }
      }
    }
    return sentences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section(
                "Earlier stage",
                String.join(" ", sentences)
                    + " Such values are taken as exact; their uncertainty is not carried over.",
                findings,
                List.of(),
                List.of()));
  }
}
