package io.visfit.model;

import io.visfit.annotation.Internal;

/**
 * A plain-words statement about a fit.
 *
 * @param code a stable name for the kind of finding, such as {@code at-bound}
 * @param warning true if it is a reason to doubt the numbers
 * @hidden
 */
@Internal
public record Finding(String code, boolean warning, String text) {

  public static Finding warning(String code, String text) {
    return new Finding(code, true, text);
  }

  public static Finding note(String code, String text) {
    return new Finding(code, false, text);
  }
}
