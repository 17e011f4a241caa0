package io.visfit.models.slca;

import io.visfit.compute.Seeds;
import io.visfit.compute.Workers;
import io.visfit.data.Text;
import io.visfit.testing.Piped;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps a second in whole trials, as a row of the table in docs/performance.md. The rivals take
 * turns in short rounds, and each figure is a median over the rounds, so that a machine whose speed
 * drifts favours none. The arguments are the inhibition and the builds of benchmarks/slca.c.
 */
public final class SlcaBenchmark {
  private static final int MAX_STEPS = 750;
  private static final int WARM_UP = 3;
  private static final int ROUNDS = 11;
  private static final double SECONDS = 0.1;

  private SlcaBenchmark() {}

  public static void main(String[] arguments) {
    String inhibition = arguments[0];
    Dynamics dynamics = Setups.noisy(inhibition, 120, 68, MAX_STEPS);
    Map<String, DoubleSupplier> rivals = new LinkedHashMap<>();
    IntSupplier plain = plain(dynamics);
    rivals.put("plain Java", () -> speed(plain, SECONDS));
    rivals.put("plain twin", kernel(dynamics, new PlainKernel()));
    List<Piped> programs =
        Stream.of(arguments).skip(1).map(program -> started(program, dynamics)).toList();
    for (int i = 0; i < programs.size(); i++) {
      Piped program = programs.get(i);
      rivals.put(
          Path.of(arguments[i + 1]).getFileName().toString(),
          () -> {
            program.tell(SECONDS);
            return program.hear()[0];
          });
    }
    Map<String, DoubleSupplier> variants = new LinkedHashMap<>();
    Workers workers = Workers.of(2);
    for (int[] grid : new int[][] {{240, 136}, {380, 215}}) {
      DoubleSupplier larger =
          kernel(Setups.noisy(inhibition, grid[0], grid[1], MAX_STEPS), Kernel.best());
      double units = grid[0] * grid[1] / (120.0 * 68);
      variants.put(Math.round(units) + "x units, speed a unit", () -> larger.getAsDouble() * units);
    }

    DoubleSupplier tuned = kernel(dynamics, Kernel.best());
    Map<String, List<Double>> figures = new LinkedHashMap<>();
    BiConsumer<String, Double> note =
        (name, value) -> figures.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    for (int round = 0; round < WARM_UP + ROUNDS; round++) {
      note.accept("steps/s", tuned.getAsDouble());
      rivals.forEach(
          (name, rival) -> note.accept("x " + name, tuned.getAsDouble() / rival.getAsDouble()));
      variants.forEach(
          (name, variant) -> note.accept(name, variant.getAsDouble() / tuned.getAsDouble()));
      // Each thread makes its own state, as it does in a fit.
      note.accept("2 threads", scaling(workers, () -> trial(dynamics, Kernel.best())));
      // What the machine itself gives: its cores may be shared.
      note.accept("2 threads of plain Java", scaling(workers, () -> plain(dynamics)));
    }
    System.out.print(
        "Java " + Runtime.version().feature() + " | " + Kernel.best().name() + " | " + inhibition);
    figures.forEach(
        (name, all) ->
            System.out.print(
                " | "
                    + Text.rounded(
                        StatUtils.percentile(
                            all.stream().skip(WARM_UP).mapToDouble(x -> x).toArray(), 50),
                        3)
                    + " "
                    + name));
    // Both must be doing the same work.
    Piped program = programs.get(programs.size() - 1);
    program.tell(10 * SECONDS);
    double own =
        Setups.run(dynamics, Kernel.best(), 2000).stream()
            .mapToInt(finish -> steps(finish.step()))
            .average()
            .orElseThrow();
    System.out.printf(Locale.ROOT, " | mean latency %.0f, in C %.0f%n", own, program.hear()[1]);
    programs.forEach(Piped::close);
  }

  /** In longer rounds, since the system takes a moment to move a woken thread to the idle core. */
  private static double scaling(Workers workers, Supplier<IntSupplier> trials) {
    return workers.map(2, i -> speed(trials.get(), 4 * SECONDS)).stream()
            .mapToDouble(own -> own)
            .sum()
        / speed(trials.get(), 2 * SECONDS);
  }

  // The JDK's fast Gaussians; java.util.Random would flatter the tuned kernel.
  private static IntSupplier plain(Dynamics dynamics) {
    SplittableRandom gaussians = new SplittableRandom();
    return () -> IndependentNoise.run(dynamics, gaussians).latency();
  }

  private static IntSupplier trial(Dynamics dynamics, Kernel kernel) {
    Race race = new Race(dynamics, kernel);
    UniformRandomProvider random = Seeds.generator(System.nanoTime());
    return () -> race.run(random).step();
  }

  private static DoubleSupplier kernel(Dynamics dynamics, Kernel kernel) {
    IntSupplier trial = trial(dynamics, kernel);
    return () -> speed(trial, SECONDS);
  }

  private static double speed(IntSupplier trial, double seconds) {
    long began = System.nanoTime();
    long steps = 0;
    while (System.nanoTime() - began < seconds * 1e9) {
      steps += steps(trial.getAsInt());
    }
    return steps * 1e9 / (System.nanoTime() - began);
  }

  private static int steps(int latency) {
    return latency == 0 ? MAX_STEPS : latency;
  }

  private static Piped started(String program, Dynamics d) {
    Piped piped = new Piped(program);
    Stream.of(
            d.width(),
            d.height(),
            d.local() ? 1 : 0,
            d.maxSteps(),
            d.start(),
            d.threshold(),
            d.retention(),
            d.inhibition(),
            d.noise())
        .forEach(piped::tell);
    Arrays.stream(d.drive()).forEach(piped::tell);
    return piped;
  }
}
