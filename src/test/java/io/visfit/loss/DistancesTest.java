package io.visfit.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class DistancesTest {
  private static double[] sorted(List<Integer> values) {
    return values.stream().mapToDouble(value -> value).sorted().toArray();
  }

  @Property(seed = "1", tries = 200)
  void ksOfPooledPartsIsCommonsMathsEvenWithTies(
      @ForAll @Size(min = 2, max = 30) List<@IntRange(max = 12) Integer> a,
      @ForAll @Size(min = 2, max = 30) List<@IntRange(max = 12) Integer> b) {
    Ecdf pooled =
        Ecdf.sum(a.stream().map(value -> Ecdf.of(new double[] {value}, 1.0 / a.size())).toList());
    assertThat(pooled.distance(Ecdf.of(sorted(b), 1.0 / b.size())))
        .isCloseTo(
            new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(sorted(a), sorted(b)),
            within(1e-12));
  }

  @Property(seed = "1", tries = 200)
  void crpsIsItsDefinitionOverAllPairs(
      @ForAll @Size(min = 2, max = 20) List<@IntRange(max = 40) Integer> x,
      @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 40) Integer> y) {
    double across =
        x.stream()
            .flatMap(a -> y.stream().map(b -> Math.abs(a - b)))
            .mapToDouble(d -> d)
            .average()
            .orElseThrow();
    double pairs =
        x.stream().flatMap(a -> x.stream().map(b -> Math.abs(a - b))).mapToDouble(d -> d).sum();
    assertThat(Crps.of(sorted(x), sorted(y)))
        .isCloseTo(across - pairs / (2.0 * x.size() * (x.size() - 1)), within(1e-9));
  }

  @Test
  void crpsIsUnbiasedWithOnlyTwoSimulatedTrials() {
    Random random = new Random(1);
    double mean =
        DoubleStream.generate(
                () ->
                    Crps.of(
                        DoubleStream.generate(random::nextGaussian).limit(2).sorted().toArray(),
                        new double[] {0}))
            .limit(100_000)
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo((Math.sqrt(2) - 1) / Math.sqrt(Math.PI), within(0.005));
  }

  @Test
  void kernelDensityApproachesTheLogNormalItWasDrawnFrom() {
    LogNormalDistribution truth = new LogNormalDistribution(5.4, 0.4);
    int n = 20_000;
    LogTimeDensity density =
        new LogTimeDensity(
            IntStream.range(0, n)
                .mapToDouble(i -> truth.inverseCumulativeProbability((i + 0.5) / n))
                .toArray(),
            1.0 / n);
    for (double time : new double[] {120, 220, 400}) {
      assertThat(density.at(time)).isCloseTo(truth.density(time), withinPercentage(2));
    }
    assertThat(IntStream.range(0, 3000).mapToDouble(density::at).sum()).isCloseTo(1, within(1e-3));
  }
}
