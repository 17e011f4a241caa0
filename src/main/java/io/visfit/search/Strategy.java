package io.visfit.search;

import io.visfit.compute.Workers;

/** What differs between the search of an exact loss and that of a noisy one. */
sealed interface Strategy permits Restarts, GrowingEffort {
  int population(State state);

  int effort(State state);

  /** The width of the first cloud around the survey's best point. */
  double firstStep();

  /** How often a point outside the cube is drawn again before it is mirrored. */
  int redraws();

  /** Takes note of the generation just scored, and ends the stage if it is over. */
  State review(State state);

  boolean converged(State state);

  /** An estimate, from 0 to 1, of how much of the work is done. */
  double progress(State state);

  /** Picks the winner. */
  Candidate finish(State state, Objective objective, Workers workers, long seed);
}
