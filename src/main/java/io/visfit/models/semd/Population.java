package io.visfit.models.semd;

import java.util.List;
import java.util.Locale;

/** The four populations, named for the motion that each prefers, in the order of their angles. */
enum Population {
  RIGHT(1, 0),
  DOWN(0, 1),
  LEFT(-1, 0),
  UP(0, -1);

  static final List<Population> ALL = List.of(values());

  final int dx;
  final int dy;

  Population(int dx, int dy) {
    this.dx = dx;
    this.dy = dy;
  }

  /** The population nearest a direction, in degrees clockwise from rightward. */
  static Population nearest(double direction) {
    return ALL.get(Math.floorMod(Math.round(direction / 90), 4));
  }

  int index() {
    return ALL.indexOf(this);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
