package io.visfit.model;

import java.util.Map;

/**
 * A value for each of a model's parameters.
 *
 * @param byName the values by the parameters' names
 */
public record Values(Map<String, Double> byName) {
  /**
   * Looks up a value.
   *
   * @param parameter a declared parameter
   * @return its value
   */
  public double get(Parameter parameter) {
    return get(parameter.name());
  }

  /**
   * Looks up a value.
   *
   * @param name a declared parameter's name
   * @return its value
   */
  public double get(String name) {
    Double value = byName.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no parameter \"" + name + "\" among " + byName.keySet());
    }
    return value;
  }
}
