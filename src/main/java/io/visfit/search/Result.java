package io.visfit.search;

import java.util.List;

/**
 * The end of a search.
 *
 * @param best the winner; its loss is biased low if the loss is noisy, so score it again
 * @param converged false if a budget stopped the search
 * @param starts how many independent starts ran to their end
 * @param agreeing how many of them reached the best loss
 */
public record Result(
    Candidate best, boolean converged, int starts, int agreeing, List<Step> history) {}
