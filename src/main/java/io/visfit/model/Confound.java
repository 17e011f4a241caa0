package io.visfit.model;

import io.visfit.annotation.Internal;
import java.util.List;

/**
 * Parameters that act only together. When more than one is free, each is flagged as unidentified.
 *
 * @param text says how they combine and what to report in their place
 * @hidden
 */
@Internal
public record Confound(List<String> parameters, String text) {}
