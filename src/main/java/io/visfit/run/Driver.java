package io.visfit.run;

import io.visfit.cluster.Spark;
import io.visfit.cluster.SparkCluster;
import io.visfit.compute.Vectors;
import io.visfit.compute.Workers;
import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.model.view.Sheet;
import io.visfit.store.Provenance;
import io.visfit.store.RunFolder;
import io.visfit.study.Contract;
import io.visfit.study.Demo;
import io.visfit.study.FitFile;
import io.visfit.study.Job;
import io.visfit.study.Ledger;
import io.visfit.study.PlainFit;
import io.visfit.study.Progress;
import io.visfit.study.Results;
import io.visfit.study.Runner;
import io.visfit.study.Shard;
import io.visfit.study.SimulatedTrials;
import io.visfit.study.Study;
import io.visfit.study.Understanding;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Carries out requests on one set of threads. */
public final class Driver implements AutoCloseable {
  private final Conduct conduct;
  private final Workers workers;

  public Driver(Conduct conduct) {
    this.conduct = conduct;
    workers = Workers.of(Entry.of("", conduct.threads(), "--threads").whole(1, 4096));
  }

  /** Runs a request to its end, or goes on with it where its folder says it stopped. */
  public Finished run(Request request) {
    return run(request.command().word(), request.prepare(stages(Stages.Mode.RUN)), conduct);
  }

  /**
   * Runs one shard of a request into a folder of its own below the run folder, and returns that.
   */
  public Path run(Request request, Shard shard) {
    Request.Prepared prepared = request.prepare(stages(Stages.Mode.REFUSE));
    List<List<Job>> batches = prepared.analysis().batches(workers);
    Shard.check(batches);
    Path folder = Shards.folder(conduct.folder().orElseThrow(), shard);
    try (RunFolder run =
        RunFolder.claim(folder, provenance(request.command().word(), prepared), conduct.force())) {
      Shards.label(run, request, shard);
      Map<String, String> versions =
          withRunner(
              prepared.studies(),
              run.ledger(conduct.audience()::notice),
              runner -> shard.run(batches, runner));
      run.finish(versions, workers.threads());
    }
    return folder;
  }

  /** Finishes the run that these shards are the parts of. */
  public Finished merge(Shards shards) {
    Request request = shards.request();
    Request.Prepared prepared = request.prepare(stages(Stages.Mode.REFUSE));
    Provenance provenance = provenance(request.command().word(), prepared);
    shards.require(provenance);
    return finish(
        provenance,
        prepared.studies(),
        conduct,
        own -> shards.behind(own, conduct.audience()::notice),
        prepared.analysis()::run);
  }

  /** Runs a model's own experiments. */
  public Finished demo(FitFile file) {
    Demo demo = Demo.of(file);
    Provenance provenance =
        Provenance.of(
            "demo",
            demo.resolved(),
            Map.of(),
            demo.seed(),
            demo.inputs(),
            Vectors.available() ? "vector where there is one" : "plain",
            workers.threads());
    return finish(provenance, List.of(), conduct, own -> own, runner -> demo.run(workers));
  }

  /** Reads everything, and runs nothing. */
  public Understanding check(FitFile file) {
    return Understanding.of(stages(Stages.Mode.PREVIEW).study(file, Optional.empty(), List.of()));
  }

  /**
   * So many trials of each condition, with free parameters taken from the run folder if there is
   * one.
   */
  public Sheet simulate(FitFile file, int trials, @Nullable Path parameters) {
    int count = Entry.of("", trials, "--trials").whole(1, Integer.MAX_VALUE);
    return SimulatedTrials.of(
        stages(Stages.Mode.RUN).study(file, Request.Options.values(0, parameters).run(), List.of()),
        count,
        workers);
  }

  /** The ways in which the fit file's model breaks the contract of models. */
  public List<String> breaches(FitFile file) {
    return Contract.breaches(stages(Stages.Mode.PREVIEW).study(file, Optional.empty(), List.of()));
  }

  private Stages stages(Stages.Mode mode) {
    return new Stages(
        mode,
        conduct,
        workers,
        (study, where) ->
            run(
                "fit",
                new Request.Prepared(new PlainFit(study, "fit"), List.of(study), Map.of()),
                where));
  }

  private Finished run(String command, Request.Prepared prepared, Conduct where) {
    return finish(
        provenance(command, prepared),
        prepared.studies(),
        where,
        own -> own,
        prepared.analysis()::run);
  }

  private Provenance provenance(String command, Request.Prepared prepared) {
    return Provenance.of(command, prepared.studies(), prepared.options(), workers.threads());
  }

  private Finished finish(
      Provenance provenance,
      List<Study> studies,
      Conduct where,
      UnaryOperator<Ledger> ledgers,
      Function<Runner, Results> work) {
    List<Results> results = new ArrayList<>();
    Consumer<Runner> keeping = runner -> results.add(work.apply(runner));
    if (where.folder().isEmpty()) {
      Instant began = Instant.now();
      Map<String, String> versions = withRunner(studies, ledgers.apply(Ledger.NONE), keeping);
      return new Finished(
          results.get(0),
          provenance.finished(Duration.between(began, Instant.now()), workers.threads(), versions),
          Optional.empty());
    }
    try (RunFolder run = RunFolder.claim(where.folder().get(), provenance, where.force())) {
      Map<String, String> versions =
          withRunner(studies, ledgers.apply(run.ledger(conduct.audience()::notice)), keeping);
      return Finished.store(run, results.get(0), versions, workers.threads());
    }
  }

  /** Does the work here or on Spark, and returns what that adds to the run's record. */
  private Map<String, String> withRunner(
      List<Study> studies, Ledger ledger, Consumer<Runner> work) {
    Progress progress = conduct.audience().progress();
    if (conduct.spark().isEmpty() || studies.isEmpty()) {
      work.accept(new Runner(workers, ledger, progress));
      return Map.of();
    }
    if (!Spark.isPresent()) {
      throw new InputException(
          "spark " + conduct.spark().get(),
          "Spark is not on the class path.",
          "Start the program with spark-submit.");
    }
    try (SparkCluster cluster = new SparkCluster(conduct.spark().get(), studies)) {
      work.accept(new Runner(workers, ledger, progress, Optional.of(cluster)));
      return cluster.versions();
    }
  }

  @Override
  public void close() {
    workers.close();
  }
}
