package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.data.Column;
import io.visfit.data.DataSource;
import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Reading;
import io.visfit.data.Text;
import io.visfit.data.TrialTable;
import io.visfit.loss.Loss;
import io.visfit.loss.Metrics;
import io.visfit.model.Context;
import io.visfit.model.Metric;
import io.visfit.model.Model;
import io.visfit.model.Predictor;
import io.visfit.model.Settings;
import io.visfit.model.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A fit file with everything read and checked: the model, its data, and what is to be done with
 * them.
 */
public final class Study {
  /** The column that every model takes. */
  public static final String SUBJECT = "subject";

  private final FitFile file;
  private final Model model;
  private final Settings settings;
  private final long seed;
  private final List<Rule> rules;
  private final List<String> each;
  private final Optional<Split> split;
  private final Reading reading;
  private final Function<List<Column>, Reading> reader;
  private final Sources sources;
  private final Map<Path, Results> earlierRuns = new LinkedHashMap<>();
  private final Predictor predictor;
  private final Map<String, Metric> metrics;
  private final Loss loss;
  private final Budget budget;
  private final Inference inference;
  private final List<Path> inputs = new CopyOnWriteArrayList<>();

  /**
   * What a study takes from outside its fit file.
   *
   * @param runs opens the run folder that an entry names
   * @param parameters a run folder whose values replace the free parameters
   * @param columns further columns to read, to group trials by
   */
  public record Sources(
      Workers workers,
      Function<Entry, Results> runs,
      Optional<Entry> parameters,
      List<String> columns) {}

  /** Reads and checks everything; throws an {@link InputException} at the first fault. */
  public Study(FitFile file, Sources sources) {
    this.file = file;
    this.sources = sources;
    Entry root =
        file.root()
            .allowing(
                "model",
                "seed",
                "settings",
                "data",
                "parameters",
                "fit",
                "split",
                "search",
                "recover",
                "groups");
    model =
        file.models().named(root.require("model", "\"" + file.models().byName().firstKey() + "\""));
    seed = root.find("seed").map(Entry::whole).orElse(1L);
    settings = new Settings(model.settings(), root.section("settings"));
    List<Rule> written =
        Rules.read(root.section("parameters"), model.parameters(settings), this::earlier);
    List<Rule> given =
        sources.parameters().map(run -> taken(written, model, run, earlier(run))).orElse(written);
    Entry fit =
        root.section("fit").allowing("loss", "each", "intervals", "resample", "samples", "pooling");
    inference = Inference.read(fit);
    each = fit.find("each").map(StudyColumns::jobColumns).orElse(model.each(settings));
    split = root.find("split").map(Split::new);

    DataSource source = new DataSource(root.section("data"));
    inputs.addAll(source.inputs());
    List<String> sorting =
        Stream.of(
                each,
                split.map(Split::columns).orElse(List.of()),
                sources.columns(),
                inference.columns())
            .flatMap(List::stream)
            .toList();
    rules = RuleLevels.settled(given, root, model.columns(settings), source, sorting);
    List<String> grouping =
        Stream.concat(sorting.stream(), rules.stream().flatMap(rule -> rule.per().stream()))
            .distinct()
            .toList();
    reader =
        columns ->
            StudyColumns.read(
                source, Groups.columns(root, columns, grouping), grouping, root.section("data"));
    reading = reader.apply(model.columns(settings));
    inputs.addAll(file.models().code(model));

    TrialTable trials = reading.trials();
    predictor =
        model.prepare(
            new Context(
                settings,
                trials.only(trials.names(Column.Role.CONDITION)),
                sources.workers(),
                inputs::add));
    metrics = Metrics.of(predictor, trials);
    loss =
        Loss.read(
            fit.find("loss").orElse(Entry.of("fit.loss", model.loss(settings), fit.place())),
            metrics);
    metrics.putIfAbsent(lossMetric(), loss.asMetric());
    budget = Budget.read(root.section("search"), predictor);
    inference.check(fit, this);
    if (!loss.isLikelihood() && hasPriors()) {
      throw root.section("parameters")
          .fault(
              "A prior needs a likelihood, but the loss is " + loss.formula() + ".",
              "Set loss = \"nll\", or remove the prior.");
    }
    new Groups(this).check();
  }

  /** The rules with each free parameter fixed to what a run found. */
  static List<Rule> taken(List<Rule> written, Model model, Entry folder, Results run) {
    if (!run.overview().model().equals(model.name())) {
      throw folder.fault(
          "That run fitted " + run.overview().model() + ", not " + model.name() + ".",
          "Name a run of the same model.");
    }
    return written.stream()
        .map(
            rule ->
                rule instanceof Rule.Free
                    ? Rules.fromRun(
                        rule.parameter(), rule.parameter().name(), run, Text.path(folder.path()))
                    : rule)
        .toList();
  }

  /** The jobs of a plain fit: one for each level of {@code each}. */
  public List<Job> jobs() {
    List<Job> jobs = new ArrayList<>();
    for (TrialTable.Group part : trials().groups(each)) {
      if (split.isEmpty()) {
        jobs.add(new Job(this, part.levels(), rules, part.trials(), Optional.empty()));
        continue;
      }
      IntPredicate heldOut = split.get().heldOut(trials(), part, seed);
      jobs.add(
          new Job(
              this,
              part.levels(),
              rules,
              part.trials().where(heldOut.negate()),
              Optional.of(part.trials().where(heldOut))));
    }
    return jobs;
  }

  /** Throws if a job could not give a result. Nothing is searched or simulated. */
  public void check(Job job) {
    if (job.training().size() == 0 || job.test().filter(test -> test.size() == 0).isPresent()) {
      boolean noTraining = job.training().size() == 0;
      throw file.root()
          .section("split")
          .fault(
              "The " + (noTraining ? "training" : "test") + " set is empty.",
              "Hold out "
                  + (noTraining ? "less" : "more")
                  + " with test or test_fraction, or split by a column that has several levels within each fit.");
    }
    Layout layout = job.layout();
    if (!layout.slots().isEmpty()) {
      predictor.check(job.training());
    }
    Stream.concat(Stream.of(job.training()), job.test().stream())
        .flatMap(trials -> trials.groups(layout.columns()).stream())
        .forEach(cell -> layout.valuesFor(cell.trials()));
  }

  /** Throws unless every parameter has a value, as scoring and simulating need. */
  public void requireValues() {
    List<String> free =
        rules.stream()
            .filter(Rule.Free.class::isInstance)
            .map(rule -> rule.parameter().name())
            .toList();
    if (!free.isEmpty()) {
      throw file.root()
          .section("parameters")
          .fault(
              "These parameters have no value: " + Text.list(free) + ".",
              "Fix them under [parameters], or take them from a finished run with --params RUN.");
    }
  }

  /** The fit file with the model's defaults filled in. */
  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new TreeMap<>();
    file.root().table().forEach((key, entry) -> resolved.put(key, entry.plain()));
    Map<String, Object> fit = new TreeMap<>();
    file.root().section("fit").table().forEach((key, entry) -> fit.put(key, entry.plain()));
    fit.putAll(Map.of("loss", loss.weights(), "each", each));
    Map<String, Object> parameters = new LinkedHashMap<>();
    rules.forEach(rule -> parameters.put(rule.parameter().name(), rule.resolved()));
    resolved.putAll(
        Map.of(
            "seed", seed, "settings", settings.resolved(), "parameters", parameters, "fit", fit));
    return resolved;
  }

  public Results.Overview overview(String command) {
    return new Results.Overview(
        file.name(),
        command,
        model.name(),
        model.summary(),
        settings.resolved(),
        loss.formula(),
        each,
        split.map(held -> held.words(trials(), seed)).orElse(""),
        seed,
        reading.rowsRead(),
        trials().size(),
        trials().has(SUBJECT) ? trials().levels(SUBJECT).size() : 0,
        reading.leftOut(),
        Account.NONE);
  }

  public FitFile file() {
    return file;
  }

  public Model model() {
    return model;
  }

  public Settings settings() {
    return settings;
  }

  public long seed() {
    return seed;
  }

  public List<Rule> rules() {
    return rules;
  }

  public List<String> each() {
    return each;
  }

  public TrialTable trials() {
    return reading.trials();
  }

  public Predictor predictor() {
    return predictor;
  }

  /** Every file that the data and the model were read from. */
  public List<Path> inputs() {
    return inputs.stream().distinct().toList();
  }

  /** The data once more, with the model's columns changed. */
  TrialTable reread(UnaryOperator<Column> change) {
    return reader.apply(model.columns(settings).stream().map(change).toList()).trials();
  }

  /** The run that a {@code from} entry names. */
  Results earlier(Entry from) {
    return earlierRuns.computeIfAbsent(from.path(), path -> sources.runs().apply(from));
  }

  /** The runs that values were taken from, by their paths. */
  public Map<Path, Results> earlierRuns() {
    return Collections.unmodifiableMap(earlierRuns);
  }

  public Sources sources() {
    return sources;
  }

  Map<String, Metric> metrics() {
    return metrics;
  }

  Loss loss() {
    return loss;
  }

  /** The levels of {@code each} among a job's keys. */
  List<String> partOf(Map<String, String> keys) {
    return each.stream().map(keys::get).toList();
  }

  Inference inference() {
    return inference;
  }

  boolean hasPriors() {
    return rules.stream()
        .anyMatch(rule -> rule instanceof Rule.Free free && free.prior().isPresent());
  }

  /** The name under which the loss is scored. */
  String lossMetric() {
    return loss.asMetric().name();
  }

  Simulator simulator() {
    if (predictor instanceof Simulator simulator) {
      return simulator;
    }
    throw file.root()
        .fault(
            model.name() + " cannot simulate trials of this kind.",
            "Use visfit score to see its predictions.");
  }

  InputException overflow() {
    return file.root()
        .section("parameters")
        .fault(
            "The simulation overflows at these values.",
            "Choose smaller values or narrower ranges.");
  }

  Budget budget() {
    return budget;
  }

  /** The names of an outcome's responses, in order. */
  List<String> responses() {
    return responseColumns().stream().map(Column::name).toList();
  }

  List<Column> responseColumns() {
    return model.columns(settings).stream()
        .filter(
            column -> column.role() == Column.Role.RESPONSE || column.role() == Column.Role.DETAIL)
        .toList();
  }
}
