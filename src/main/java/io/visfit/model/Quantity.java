package io.visfit.model;

/** A number that follows from a fit's parameters; NaN where it is undefined. */
public record Quantity(String name, String meaning, String unit, double value) {}
