package io.visfit.models.semd;

/** What is done with a recording's ON and OFF events. */
enum Polarity {
  /** Each feeds a layer of its own, so that a bar's two edges are not taken for one that turns. */
  SEPARATE,
  MERGED,
  ON,
  OFF;

  int layers() {
    return this == SEPARATE ? 2 : 1;
  }

  /** The layer that an event feeds; −1 for none. */
  int layer(boolean on) {
    if (this == SEPARATE) {
      return on ? 0 : 1;
    }
    return this == MERGED || on == (this == ON) ? 0 : -1;
  }
}
