package io.visfit.model;

/**
 * A number that follows from a fit's parameters.
 *
 * @param name its name in the results
 * @param meaning a few words for the report
 * @param unit empty for none
 * @param value NaN where it is undefined
 */
public record Quantity(String name, String meaning, String unit, double value) {}
