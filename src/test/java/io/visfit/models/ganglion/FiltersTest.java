package io.visfit.models.ganglion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FiltersTest {
  private static final BiphasicFilter TIME = BiphasicFilter.STANDARD;

  @Test
  void temporalFilterHasItsKnownPeakZeroAndTrough() {
    assertThat(TIME.at(36.5)).isCloseTo(0.61485, within(1e-5));
    assertThat(TIME.at(63.1)).isCloseTo(0, within(2e-3));
    assertThat(TIME.at(84.3)).isCloseTo(-0.23193, within(1e-5));
  }

  @Test
  void filteringAStepIntegratesTheFilter() {
    double[] ones = new double[200];
    Arrays.fill(ones, 1);
    double midpoints = IntStream.range(0, 8000).mapToDouble(i -> TIME.at((i + 0.5) / 100)).sum();
    assertThat(TIME.filter(ones, 2)[39]).isCloseTo(midpoints / 100, within(1e-5));
    assertThat(TIME.filter(ones, 2)[199]).isGreaterThan(8);
    assertThat(TIME.balanced().filter(ones, 2)[199]).isCloseTo(0, within(1e-3));
  }

  @Test
  void aPointOfLightDrawsTheField() {
    float[] image = new float[81 * 61];
    image[30 * 81 + 40] = 1;
    DifferenceOfGaussians field = DifferenceOfGaussians.troyer(6, 9);
    float[] response = field.filter(image, 81, 61);
    for (int r = 0; r < 15; r++) {
      double expected = 17 / 36.0 * Math.exp(-r * r / 36.0) - 16 / 81.0 * Math.exp(-r * r / 81.0);
      assertThat(field.at(r)).isCloseTo(expected, within(1e-12));
      assertThat((double) response[30 * 81 + 40 + r]).isCloseTo(expected, within(1e-4));
      assertThat((double) response[(30 - r) * 81 + 40]).isCloseTo(expected, within(1e-4));
    }
  }

  @Test
  void aBalancedFieldIgnoresUniformLightUpToTheEdge() {
    float[] image = new float[12 * 9];
    Arrays.fill(image, 0.7f);
    assertThat(DifferenceOfGaussians.balanced(1, 3).filter(image, 12, 9))
        .containsExactly(new float[image.length], within(1e-6f));
  }
}
