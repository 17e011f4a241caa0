package io.visfit.cli;

import io.visfit.cluster.Spark;
import io.visfit.run.Driver;
import io.visfit.run.Request;
import io.visfit.study.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs jobs, and the running itself. */
final class Jobs extends Output {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs the jobs on Apache Spark, such as spark://host:7077. Needs SPARK_HOME.")
  @Nullable String spark;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs only the I-th of N parts, from 1. visfit merge joins them.")
  @Nullable String shard;

  /** Returns the exit status. */
  int run(Request.Command command, List<Path> fits, Request.Options options, Common common) {
    if (spark != null && !Spark.isPresent()) {
      return Spark.submit(
          spark, common.command.root().commandLine().getParseResult().originalArgs());
    }
    Optional<Shard> part = Optional.ofNullable(shard).map(Shard::of);
    Request request = new Request(command, fits.stream().map(common::read).toList(), options);
    Path target = folder(request.folderName());
    try (Driver driver =
        common.driver(target, force, Optional.ofNullable(spark).or(Spark::submittedTo))) {
      if (part.isEmpty()) {
        common.terminal().print(driver.run(request));
      } else {
        common
            .terminal()
            .out()
            .println(
                "Shard "
                    + part.get()
                    + " is done, in "
                    + driver.run(request, part.get())
                    + ". When all are, run: visfit merge "
                    + target);
      }
    }
    return 0;
  }
}
