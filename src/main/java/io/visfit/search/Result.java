package io.visfit.search;

import java.util.List;

/**
 * The end of a search.
 *
 * @param best the winner; its loss is biased low if the loss is noisy, so score it again
 * @param converged false if a budget stopped the search
 * @param optima for an exact loss, where each independent start ended
 * @param last the state after the last generation
 */
public record Result(Candidate best, boolean converged, List<Candidate> optima, State last) {

  /** The result when nothing is free. */
  public static Result none() {
    return new Result(new Candidate(new double[0], Double.NaN), true, List.of(), State.START);
  }

  public List<Step> history() {
    return last.history();
  }

  /** How many starts reached the best loss. */
  public int agreeing() {
    return Restarts.agreeing(optima);
  }
}
