package io.visfit.run;

import io.visfit.cluster.Spark;
import io.visfit.study.Progress;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How and where a request is carried out. Nothing here changes a result, but for the seed.
 *
 * @param folder the run folder; without one, nothing is written and nothing can be resumed
 * @param spark the master, if the jobs are to run on Spark
 * @param seed replaces that of every earlier stage
 */
public record Conduct(
    Optional<Path> folder,
    boolean force,
    int threads,
    Optional<String> spark,
    Optional<Long> seed,
    Audience audience) {
  /** Whoever waits for the run. */
  public interface Audience {
    /** Hears nothing. */
    Audience NONE = new Audience() {};

    default Progress progress() {
      return Progress.NONE;
    }

    /** Something went wrong and was mended. */
    default void notice(String text) {}

    /** The fit file that another takes values from is about to run. */
    default void stageBegins(Path file) {}

    default void stageEnds(Finished stage) {}
  }

  /** In silence, on all cores or under spark-submit on its master, and with no folder. */
  public static Conduct usual() {
    return new Conduct(
        Optional.empty(),
        false,
        Runtime.getRuntime().availableProcessors(),
        Spark.submittedTo(),
        Optional.empty(),
        Audience.NONE);
  }

  public Conduct forced(boolean replacing) {
    return new Conduct(folder, replacing, threads, spark, seed, audience);
  }

  public Conduct on(int count, Optional<String> master) {
    return new Conduct(folder, force, count, master, seed, audience);
  }

  public Conduct seeded(long value) {
    return new Conduct(folder, force, threads, spark, Optional.of(value), audience);
  }

  public Conduct in(Optional<Path> other) {
    return new Conduct(other, force, threads, spark, seed, audience);
  }
}
