package io.visfit.search;

/** One generation of a search's history: the evaluations so far, and this generation's losses. */
public record Step(int generation, long evaluations, double best, double median) {}
