package io.visfit.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The unit of a column, and the other units that a file may use for it. */
public enum Unit {
  NONE("", Map.of()),
  MILLISECONDS("ms", Map.of("s", 1e3, "us", 1e-3)),
  SECONDS("s", Map.of("ms", 1e-3, "us", 1e-6)),
  DEGREES("deg", Map.of("rad", 180 / Math.PI)),
  PIXELS("px", Map.of()),
  HERTZ("Hz", Map.of()),
  CYCLES_PER_DEGREE("c/deg", Map.of()),
  FRACTION("fraction", Map.of("percent", 1e-2));

  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
  private final Map<String, Double> factors;

  Unit(String symbol, Map<String, Double> factors) {
    this.symbol = symbol;
    this.factors = factors;
  }

  public String symbol() {
    return symbol;
  }

  /** The symbols that a fit file may declare for such a column. */
  public List<String> symbols() {
    return Stream.concat(Stream.of(symbol), factors.keySet().stream().sorted())
        .filter(s -> !s.isEmpty())
        .toList();
  }

  /** Converts to this unit from one of {@link #symbols()}. */
  public double from(String other, double value) {
    double factor = factors.getOrDefault(other, 1.0);
    // Dividing by a whole number turns 355 ms into exactly the double nearest 0.355 s.
    return factor < 1 ? value / Math.rint(1 / factor) : value * factor;
  }
}
