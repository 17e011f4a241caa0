package io.visfit.study;

import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Interval;
import io.visfit.data.Text;
import io.visfit.model.Parameter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads the {@code [parameters]} table. */
public final class Rules {
  private Rules() {}

  /** A rule for each declared parameter; {@code runs} opens the run folder that an entry names. */
  public static List<Rule> read(
      Entry table, List<Parameter> declared, Function<Entry, Results> runs) {
    table.allowing(declared.stream().map(Parameter::name).toList());
    return declared.stream()
        .map(
            parameter ->
                table
                    .find(parameter.name())
                    .map(entry -> read(entry, parameter, runs))
                    .orElseGet(() -> byDefault(parameter)))
        .toList();
  }

  private static Rule byDefault(Parameter parameter) {
    return parameter.fixed().isPresent()
        ? Rule.Fixed.at(parameter, parameter.fixed().getAsDouble())
        : new Rule.Free(
            parameter, parameter.per(), parameter.range(), parameter.logScale(), Optional.empty());
  }

  private static Rule read(Entry entry, Parameter parameter, Function<Entry, Results> runs) {
    if (entry.value() instanceof List<?>) {
      throw entry.fault(
          "A list is not a parameter's value.",
          "Write a range as { range = " + entry.plain() + " }.");
    }
    if (!entry.isTable()) {
      return Rule.Fixed.at(parameter, allowed(entry, parameter));
    }
    entry.allowing("range", "scale", "per", "prior", "values", "from", "parameter", "where");
    List<String> per = entry.find("per").map(Entry::texts).orElse(parameter.per());
    Optional<Entry> from = entry.find("from");
    if (from.isPresent()) {
      entry.allowing("from", "parameter", "where");
      Results run = Borrowed.narrowed(runs.apply(from.get()), entry.section("where"));
      return fromRun(
          parameter,
          entry.find("parameter").map(Entry::text).orElse(parameter.name()),
          run,
          Borrowed.source(run, from.get()));
    }
    if (entry.find("values").isPresent()) {
      entry.allowing("values", "per");
      if (per.isEmpty()) {
        entry.require("per", "\"group\"");
      }
      Map<List<String>, Double> values = new HashMap<>();
      entry
          .section("values")
          .table()
          .forEach(
              (level, value) ->
                  values.put(List.of(level.split(", ", per.size())), allowed(value, parameter)));
      return new Rule.Fixed(parameter, per, values, entry.place() + ", " + entry.key());
    }
    return free(entry.allowing("range", "scale", "per", "prior"), parameter, per);
  }

  private static Rule free(Entry entry, Parameter parameter, List<String> per) {
    Interval range =
        entry.find("range").map(given -> range(given, parameter)).orElse(parameter.range());
    // A range that reaches zero cannot inherit the model's log scale.
    boolean log =
        entry
            .find("scale")
            .map(scale -> scale.choice(List.of("linear", "log")).equals("log"))
            .orElse(parameter.logScale() && range.low() > 0);
    Optional<Prior> prior = entry.find("prior").map(Prior::read);
    if ((log || prior.filter(Prior::logScale).isPresent()) && range.low() <= 0) {
      throw entry.fault(
          "A log scale or a lognormal prior needs a range above 0.", "Raise the lower limit.");
    }
    return new Rule.Free(parameter, per, range, log, prior);
  }

  private static Interval range(Entry entry, Parameter parameter) {
    Interval range =
        new Interval(
            allowed(entry.pair().get(0), parameter), allowed(entry.pair().get(1), parameter));
    if (range.low() > range.high()) {
      throw entry.fault(
          "The range is reversed.",
          "Write it as [" + Text.exact(range.high()) + ", " + Text.exact(range.low()) + "].");
    }
    if (range.low() == range.high()) {
      throw entry.fault(
          "The range is empty.",
          "To fix the parameter, write "
              + parameter.name()
              + " = "
              + Text.exact(range.low())
              + ".");
    }
    return range;
  }

  private static double allowed(Entry entry, Parameter parameter) {
    if (!parameter.allowed().contains(entry.number())) {
      throw entry.fault(
          Text.exact(entry.number()) + " is impossible.",
          parameter.name() + " must be " + parameter.allowed().words() + ".");
    }
    return entry.number();
  }

  /**
   * Fixes a parameter, job by job and level by level, to what an earlier run found under {@code
   * name}.
   */
  static Rule fromRun(Parameter parameter, String name, Results run, String folder) {
    Set<String> known = new LinkedHashSet<>();
    Map<List<String>, Double> values = new HashMap<>();
    List<String> per = List.of();
    for (JobResult job : run.jobs()) {
      if (!run.overview().each().containsAll(job.keys().keySet())) {
        throw new InputException(
            folder,
            "This run holds several fits of the same data, from visfit "
                + run.overview().command()
                + ".",
            "Name a folder that visfit fit wrote.");
      }
      for (Estimate estimate : job.estimates()) {
        known.add(estimate.parameter());
        if (estimate.parameter().equals(name) && parameter.allowed().contains(estimate.value())) {
          Map<String, String> levels = new LinkedHashMap<>(job.keys());
          levels.putAll(estimate.levels());
          per = List.copyOf(levels.keySet());
          values.put(List.copyOf(levels.values()), estimate.value());
        }
      }
    }
    if (values.isEmpty()) {
      throw new InputException(
          folder, "This run has no usable value of \"" + name + "\".", Text.suggest(name, known));
    }
    return new Rule.Fixed(parameter, per, values, folder);
  }
}
