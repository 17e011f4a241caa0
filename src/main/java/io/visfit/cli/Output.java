package io.visfit.cli;

import io.visfit.compute.Workers;
import io.visfit.data.Text;
import io.visfit.report.Csv;
import io.visfit.report.Digest;
import io.visfit.report.Report;
import io.visfit.report.Summary;
import io.visfit.report.Tables;
import io.visfit.store.Provenance;
import io.visfit.store.RunFolder;
import io.visfit.study.Results;
import io.visfit.study.Runner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes a run folder, and the writing itself. */
final class Output {
  private static final int MOST_PRINTED_ROWS = 30;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder (default: under runs/, named after the fit file).")
  @Nullable Path folder;

  @Option(
      names = "--force",
      description =
          "Replaces a finished run, or one of other inputs. Removes only files that visfit wrote.")
  boolean force;

  /** Claims the folder, does the work, writes the results and prints their summary. */
  void run(
      String defaultName,
      Provenance provenance,
      Common common,
      Workers workers,
      Function<Runner, Results> work) {
    Path target = folder == null ? Path.of("runs", defaultName) : folder;
    try (RunFolder run = RunFolder.claim(target, provenance, force)) {
      Results results =
          work.apply(new Runner(workers, run.ledger(common.err()::println), common.progress()));
      run.finish(results, workers.threads());
      write(run, results);
      print(results, common.out());
    }
    common.out().println("Report: " + target.resolve("report.html"));
  }

  /** Writes the tables first, so that they are safe whatever happens to the drawing. */
  static void write(RunFolder run, Results results) {
    run.write(
        Tables.all(results).stream()
            .collect(Collectors.toMap(table -> table.name() + ".csv", Csv::of)));
    Provenance provenance = run.provenance();
    Map<String, String> record = new LinkedHashMap<>();
    record.put("Seed", String.valueOf(provenance.seed()));
    record.put(
        "Software",
        "visfit "
            + provenance.versions().get("visfit")
            + " on Java "
            + provenance.versions().get("java"));
    record.put("Kernel", provenance.kernel());
    record.put(
        "Finished",
        provenance.timings().finished()
            + ", after "
            + Text.rounded(provenance.timings().seconds(), 2)
            + " s on "
            + Text.count(provenance.timings().threads(), "thread"));
    try {
      run.write(Report.files(results, record));
    } catch (UnsatisfiedLinkError | InternalError | NoClassDefFoundError e) {
      throw new UncheckedIOException(
          "The results are saved, but Java cannot draw figures here ("
              + e
              + "). Install fontconfig and a font, such as fonts-dejavu-core, then use visfit report.",
          new IOException(e));
    }
  }

  private static void print(Results results, PrintWriter out) {
    Summary.sentences(results).forEach(out::println);
    if (!results.jobs().isEmpty()) {
      out.println();
      out.println(Digest.plain(Digest.parameters(results)));
      out.println(Digest.plain(Digest.scores(results)));
    }
    results.sections().stream()
        .flatMap(section -> section.sheets().stream())
        .filter(sheet -> !sheet.title().isEmpty() && sheet.rows().size() <= MOST_PRINTED_ROWS)
        .forEach(sheet -> out.println(sheet.title() + "\n" + Digest.plain(Tables.of(sheet))));
    Summary.notices(results, true).forEach(notice -> out.println("Warning: " + notice.text()));
  }
}
