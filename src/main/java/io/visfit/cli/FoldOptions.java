package io.visfit.cli;

import io.visfit.run.Request;
import picocli.CommandLine.Option;

/** The options that say how to cross-validate. */
final class FoldOptions {
  @Option(
      names = "--by",
      paramLabel = "COLUMN|trial",
      description =
          "What is held out: a column's levels, or trials stratified by condition (default).")
  String by = "trial";

  @Option(
      names = "--folds",
      paramLabel = "K|loo",
      description = "The number of folds (default: 10), or loo to leave one out.")
  String count = "10";

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How often to draw the folds (default: 1).")
  int repeats = 1;

  Request.Options folds(String metric) {
    return Request.Options.folds(by, count, repeats, metric);
  }
}
