package io.visfit.models.ddm;

import io.visfit.testing.Cli;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The whole fit command, from reading to the report, for the subject with the most trials, on one
 * thread and without intervals. It needs the data set roitman-2002.
 */
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Djava.awt.headless=true"})
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 5)
@Measurement(iterations = 5)
public class DdmBenchmark {
  @Benchmark
  public Object secondMonkey() {
    return Cli.ok(
        "fit",
        "fits/ddm-roitman.toml",
        "--set=data.keep.monkey=[2]",
        "--set=fit.intervals=none",
        "--threads=1",
        "--force",
        "--quiet",
        "--out=target/ddm-benchmark");
  }
}
