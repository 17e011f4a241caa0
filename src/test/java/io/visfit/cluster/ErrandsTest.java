package io.visfit.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.compute.Workers;
import io.visfit.report.Csv;
import io.visfit.report.Tables;
import io.visfit.search.State;
import io.visfit.store.Json;
import io.visfit.store.RunFolder;
import io.visfit.study.Analysis;
import io.visfit.study.Cluster;
import io.visfit.study.CrossValidation;
import io.visfit.study.Errand;
import io.visfit.study.FitFile;
import io.visfit.study.Folds;
import io.visfit.study.Ledger;
import io.visfit.study.PlainFit;
import io.visfit.study.Progress;
import io.visfit.study.Recovery;
import io.visfit.study.Runner;
import io.visfit.study.Study;
import io.visfit.testing.Cli;
import io.visfit.testing.Line;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All that travels to a worker and back, without Spark: a worker here sees only the JSON. */
class ErrandsTest {
  private static final Workers WORKERS = Workers.of(2);

  @TempDir Path folder;
  private int errands;

  private Study study(Path file, String... changes) {
    FitFile fit = FitFile.read(file);
    for (String change : changes) {
      fit = fit.with(change);
    }
    return new Study(
        fit,
        new Study.Sources(
            WORKERS, from -> RunFolder.results(from.path()), Optional.empty(), List.of()));
  }

  /** With {@code seconds} of 0 a worker hands a search back after every generation. */
  private Cluster cluster(Study study, int slots, double seconds) {
    byte[] parcel = Json.bytes(Parcel.of(List.of(study)));
    String id = UUID.randomUUID().toString();
    return new Cluster() {
      @Override
      public int slots() {
        return slots;
      }

      @Override
      public List<CompletableFuture<Errand.Reply>> send(List<Errand> sent) {
        errands += sent.size();
        return sent.stream()
            .map(e -> new Errand(e.job(), e.states(), seconds, e.points(), e.effort(), e.seed()))
            .map(
                errand -> {
                  try {
                    return CompletableFuture.completedFuture(
                        Json.read(
                            Outpost.answer(id, () -> parcel, folder, Json.compact(errand)),
                            Errand.Reply.class));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                })
            .toList();
      }
    };
  }

  private static List<String> tables(Analysis analysis, Ledger ledger, Optional<Cluster> cluster) {
    return Tables.all(analysis.run(new Runner(WORKERS, ledger, Progress.NONE, cluster))).stream()
        .map(Csv::of)
        .toList();
  }

  private void assertSame(Analysis analysis, Cluster cluster) {
    assertThat(tables(analysis, Ledger.NONE, Optional.of(cluster)))
        .isEqualTo(tables(analysis, Ledger.NONE, Optional.empty()));
    assertThat(errands).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pooling = 'partial'", "intervals = 'bootstrap'\nsamples = 20"})
  void aWorkerWithoutTheDataFileGivesTheLocalTables(String inference) throws IOException {
    Study study =
        study(
            Line.study(folder, 3, 20, "[fit]\neach = ['subject']\n" + inference),
            "data.path=" + folder.resolve("line.csv"));
    Cluster cluster = cluster(study, 2, 60);
    Files.delete(folder.resolve("line.csv"));
    assertSame(new PlainFit(study, "fit"), cluster);
  }

  @Test
  void simulatedResponsesAndFoldsTravel() {
    Study study = study(Line.study(folder, 2, 20, "[fit]\neach = ['subject']"));
    assertSame(new Recovery(study, 2, Optional.empty(), run -> null), cluster(study, 2, 60));
    assertSame(new CrossValidation(study, Folds.of("trial", "3", 1)), cluster(study, 2, 60));
  }

  @Test
  void anEarlierRunsValuesTravel() {
    Path file = Line.study(folder, 2, 20, "[fit]\neach = ['subject']");
    Cli.ok("fit", file, "--out", folder.resolve("first"));
    Study study = study(file, "parameters.slope.from=" + folder.resolve("first"));
    assertSame(new PlainFit(study, "fit"), cluster(study, 2, 60));
  }

  @Test
  void searchesThatComeBackInSlicesLeaveTheLocalCheckpoints() {
    Study study =
        study(
            Line.study(
                folder,
                2,
                20,
                "[fit]\neach = ['subject']\n[search]\nrestarts = 2\ngenerations = 12"));
    Map<String, String> there = new ConcurrentHashMap<>();
    Map<String, String> here = new ConcurrentHashMap<>();
    assertThat(tables(new PlainFit(study, "fit"), noting(there), Optional.of(cluster(study, 2, 0))))
        .isEqualTo(tables(new PlainFit(study, "fit"), noting(here), Optional.empty()));
    assertThat(there).hasSize(2 * 2 * 12).isEqualTo(here);
  }

  private static Ledger noting(Map<String, String> checkpoints) {
    return new Ledger() {
      @Override
      public void checkpoint(String search, State state) {
        if (state.generation() > 0) {
          checkpoints.put(search + " " + state.generation(), Json.compact(state));
        }
      }
    };
  }

  @Test
  void aLoneSimulatedFitSpreadsItsEvaluations() {
    Study study =
        study(
            Path.of("fits/slca-example.toml"),
            "settings.grid=[16,9]",
            "search={generations=3, population=6, max_trials=32, score_trials=256}");
    assertSame(new PlainFit(study, "fit"), cluster(study, 5, 60));
    assertThat(errands).as("five tasks for each generation, and the finalists").isGreaterThan(15);
  }
}
