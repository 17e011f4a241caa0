package io.visfit.data;

import io.visfit.annotation.Internal;

/**
 * The size of an event camera, in pixels.
 *
 * @hidden
 */
@Internal
public record Sensor(int width, int height) {
  @Override
  public String toString() {
    return width + "×" + height;
  }
}
