package io.visfit.model;

import io.visfit.annotation.Internal;
import java.util.Map;

/**
 * A quantity that is read off a whole fit, and may so combine several levels of a parameter.
 *
 * @param levels the level of each column that the quantity holds for
 * @hidden
 */
@Internal
public record Measure(Quantity quantity, Map<String, String> levels) {}
