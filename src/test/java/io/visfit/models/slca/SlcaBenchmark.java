package io.visfit.models.slca;

import io.visfit.compute.Seeds;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Whole trials on the default grid. The {@code steps} rows give steps a second, which is the figure
 * to compare.
 */
@State(Scope.Thread)
@Fork(
    value = 1,
    jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:ObjectAlignmentInBytes=64"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SlcaBenchmark {
  private static final int MAX_STEPS = 750;

  @Param({"local", "global"})
  public String inhibition;

  private Dynamics dynamics;
  private Race tuned;
  private Race twin;
  private final UniformRandomProvider offsets = Seeds.generator(1);

  /** The JDK's fast Gaussians; {@code java.util.Random} would flatter the tuned kernel. */
  private final SplittableRandom gaussians = new SplittableRandom(1);

  @State(Scope.Thread)
  @AuxCounters
  public static class Work {
    public long steps;

    void add(int latency) {
      steps += latency == 0 ? MAX_STEPS : latency;
    }
  }

  @Setup
  public void prepare() {
    dynamics = Setups.noisy(inhibition, 120, 68, MAX_STEPS);
    tuned = new Race(dynamics, Kernel.best());
    twin = new Race(dynamics, new PlainKernel());
  }

  @Benchmark
  public void tuned(Work work) {
    work.add(tuned.run(offsets).step());
  }

  @Benchmark
  public void plainTwin(Work work) {
    work.add(twin.run(offsets).step());
  }

  @Benchmark
  public void independentGaussians(Work work) {
    work.add(IndependentNoise.run(dynamics, gaussians).latency());
  }
}
