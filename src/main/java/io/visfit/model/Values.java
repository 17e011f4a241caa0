package io.visfit.model;

import java.util.Map;

/** A value for each of a model's parameters. */
public record Values(Map<String, Double> byName) {

  public double get(Parameter parameter) {
    return get(parameter.name());
  }

  public double get(String name) {
    Double value = byName.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no parameter \"" + name + "\" among " + byName.keySet());
    }
    return value;
  }
}
