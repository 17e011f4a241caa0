package io.visfit.models.slca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.visfit.data.Raster;
import io.visfit.model.Settings;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  @Test
  void theTunedKernelIsTheOneInUse() {
    assertThat(Kernel.best().name()).startsWith("vector");
  }

  @ParameterizedTest
  @CsvSource({"120,68", "16,16", "15,9", "33,2", "2,40"})
  void localTwinsAgreeExactlyOnAnyGrid(int width, int height) {
    Dynamics dynamics = Setups.noisy("local", width, height, 3000);
    assertThat(Setups.run(dynamics, Kernel.best(), 12))
        .isEqualTo(Setups.run(dynamics, new PlainKernel(), 12))
        .anyMatch(finish -> finish.step() > 50);
  }

  @ParameterizedTest
  @CsvSource({"120,68", "15,9"})
  void globalTwinsAgreeThoughTheyRoundTheSumDifferently(int width, int height) {
    Dynamics dynamics = Setups.noisy("global", width, height, 3000);
    List<Race.Finish> tuned = Setups.run(dynamics, Kernel.best(), 30);
    List<Race.Finish> plain = Setups.run(dynamics, new PlainKernel(), 30);
    assertThat(IntStream.range(0, 30).filter(i -> tuned.get(i).equals(plain.get(i))).count())
        .isGreaterThanOrEqualTo(29);
    assertThat(tuned).filteredOn(finish -> finish.step() > 50).hasSizeGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "global"})
  void tableNoiseGivesTheLatenciesOfIndependentNoise(String inhibition) {
    Dynamics dynamics = Setups.noisy(inhibition, 40, 24, 5000);
    double[] table =
        Setups.run(dynamics, Kernel.best(), 6000).stream().mapToDouble(Race.Finish::step).toArray();
    double[] independent =
        IntStream.range(0, 1500)
            .parallel()
            .mapToDouble(i -> IndependentNoise.latency(dynamics, new SplittableRandom(i)))
            .toArray();
    // 1.63 is the KS test's critical value at 1%.
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(table, independent))
        .isLessThan(1.63 * Math.sqrt(1 / 6000.0 + 1 / 1500.0));
    assertThat(StatUtils.mean(table))
        .isCloseTo(
            StatUtils.mean(independent),
            within(3 * Math.sqrt(StatUtils.variance(table) * (1 / 6000.0 + 1 / 1500.0))));
  }

  @Test
  void theNoiseTableIsStandardNormalWithUncorrelatedLags() {
    NoiseTable table = NoiseTable.forWindow(8704);
    ToDoubleFunction<IntToDoubleFunction> mean =
        term -> IntStream.range(0, table.period()).mapToDouble(term).average().orElseThrow();
    float[] x = table.values();
    assertThat(mean.applyAsDouble(i -> x[i])).isCloseTo(0, within(1e-6));
    assertThat(mean.applyAsDouble(i -> x[i] * x[i])).isCloseTo(1, within(1e-6));
    assertThat(mean.applyAsDouble(i -> Math.pow(x[i], 4))).isCloseTo(3, within(0.06));
    for (int lag : new int[] {1, 2, 127, 128, 129, 8000}) {
      assertThat(mean.applyAsDouble(i -> x[i] * x[i + lag])).isCloseTo(0, within(2e-5));
    }
  }

  @Test
  void aLoneRiseCrossesWhenTheClosedFormSays() {
    // With no leak, rivals or noise, the most salient unit is at 1 + 0.03·step, which first exceeds
    // 5 at step 134.
    SaliencyMap map =
        SaliencyMap.of(new Raster(3, 2, new double[] {0, 1, 2, 3, 9, 4}), new Slca.Size(300, 200));
    Dynamics dynamics =
        Dynamics.of(Settings.of(new Slca(), Map.of()), Setups.values(0, 0, 0, 3, 0, 0, 0, 0), map);
    assertThat(Setups.run(dynamics, Kernel.best(), 1)).containsExactly(new Race.Finish(134, 4));
    assertThat(List.of(map.screenX(4), map.screenY(4))).containsExactly(150.0, 150.0);
  }

  @Test
  void overflowIsReportedAndNotTakenForAResponse() {
    SaliencyMap map =
        SaliencyMap.of(new Raster(2, 2, new double[] {0, 1, 2, 3}), new Slca.Size(2, 2));
    Dynamics dynamics =
        Dynamics.of(
            Settings.of(new Slca(), Map.of()), Setups.values(0, 0, 1e60, 1, 0, 0, 0, 0), map);
    assertThat(Setups.run(dynamics, Kernel.best(), 1)).containsExactly(Race.Finish.DIVERGED);
    assertThat(Setups.run(dynamics, new PlainKernel(), 1)).containsExactly(Race.Finish.DIVERGED);
  }
}
