package io.visfit.study;

import io.visfit.data.Text;
import io.visfit.loss.Loss;
import io.visfit.model.Model;
import io.visfit.model.Nested;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a study was done, in sentences for a paper.
 *
 * @param references the works that the sentences cite
 */
public record Account(List<String> sentences, List<String> references) {
  static final Account NONE = new Account(List.of(), List.of());

  private static final String HANSEN =
      "Hansen (2016). The CMA evolution strategy: a tutorial. arXiv:1604.00772";
  private static final String POWELL =
      "Powell (2009). The BOBYQA algorithm for bound constrained optimization without derivatives. Technical report NA2009/06, University of Cambridge";
  private static final String CRPS =
      "Gneiting & Raftery (2007). Strictly proper scoring rules, prediction, and estimation. doi:10.1198/016214506000001437";
  private static final String NADEAU =
      "Nadeau & Bengio (2003). Inference for the generalization error. doi:10.1023/A:1024068626366";
  private static final Map<String, String> METRICS =
      Map.of(
          "nll",
          "the negative log-likelihood",
          "ks",
          "the Kolmogorov-Smirnov statistic",
          "crps",
          "the continuous ranked probability score (Gneiting & Raftery 2007)",
          "sse",
          "the sum of squared errors",
          "rmse",
          "the root mean squared error");

  /** The model, its parameters, the loss and the search. */
  static Account of(Study study) {
    Model model = study.model();
    Account account =
        citing("We used " + described(model) + ".", model.references().toArray(String[]::new));
    Map<String, Object> given = new TreeMap<>(study.settings().resolved());
    // A path says nothing to a reader.
    given
        .keySet()
        .removeIf(
            name ->
                model.settings().stream()
                    .anyMatch(
                        setting -> setting.name().equals(name) && setting.fallback().isEmpty()));
    if (!given.isEmpty()) {
      account =
          account.and(
              "Its settings were "
                  + given.entrySet().stream()
                      .map(setting -> setting.getKey() + " = " + setting.getValue())
                      .collect(Collectors.joining(", "))
                  + ".");
    }
    List<String> free =
        study.rules().stream()
            .filter(Rule.Free.class::isInstance)
            .map(rule -> free((Rule.Free) rule))
            .toList();
    List<String> fixed =
        study.rules().stream()
            .filter(Rule.Fixed.class::isInstance)
            .map(rule -> fixed((Rule.Fixed) rule))
            .toList();
    account =
        free.isEmpty()
            ? account
            : account.and("The free parameters were " + String.join(", ", free) + ".");
    account = fixed.isEmpty() ? account : account.and("We fixed " + String.join(", ", fixed) + ".");
    account = free.isEmpty() ? account : account.and(search(study));
    return study.metrics().values().stream().anyMatch(metric -> metric.leastSimulated() > 0)
            && (study.loss().noisy() || free.isEmpty())
        ? account.and(
            "Scores come from at least "
                + Text.count(study.budget().effort().scoring())
                + " freshly simulated trials.")
        : account;
  }

  static String described(Model model) {
    return "the model " + model.name() + ", \"" + model.summary() + "\"";
  }

  private static String free(Rule.Free rule) {
    return rule.parameter().name()
        + " ("
        + quantity(
            Text.rounded(rule.range().low(), 3) + " to " + Text.rounded(rule.range().high(), 3),
            rule)
        + (rule.logScale() ? ", log scale" : "")
        + (rule.per().isEmpty() ? "" : ", one for each " + String.join(" and ", rule.per()))
        + rule.prior()
            .map(
                prior ->
                    prior.logScale()
                        ? ", lognormal prior with median "
                            + Text.rounded(Math.exp(prior.mean()), 4)
                            + " and log SD "
                            + Text.rounded(prior.sd(), 4)
                        : ", normal prior with mean "
                            + Text.rounded(prior.mean(), 4)
                            + " and SD "
                            + Text.rounded(prior.sd(), 4))
            .orElse("")
        + ")";
  }

  private static String fixed(Rule.Fixed rule) {
    return rule.parameter().name()
        + (rule.per().isEmpty()
            ? " at " + quantity(Text.rounded(rule.valueFor(Map.of()), 6), rule)
            : " at a given value for each " + String.join(" and ", rule.per()));
  }

  private static String quantity(String number, Rule rule) {
    return (number + " " + rule.parameter().unit()).strip();
  }

  private static Account search(Study study) {
    Loss loss = study.loss();
    String minimised =
        loss.terms().stream()
            .map(
                term ->
                    (term.weight() == 1 ? "" : Text.exact(term.weight()) + " times ")
                        + METRICS.getOrDefault(
                            term.metric().name(), "the metric " + term.metric().name()))
            .collect(Collectors.joining(" plus "));
    Account account =
        citing(
            (study.each().isEmpty()
                    ? "We"
                    : "For each " + String.join(" and ", study.each()) + " we")
                + " minimised "
                + minimised
                + (study.hasPriors() ? ", less the log prior density," : "")
                + " by an evolutionary search with covariance matrix adaptation (Hansen 2016)"
                + (loss.noisy()
                    ? ", with "
                        + Text.count(study.budget().effort().least())
                        + " rising to "
                        + Text.count(study.budget().effort().most())
                        + " simulated trials for each candidate."
                    : " from several starts, and refined the best with BOBYQA (Powell 2009) and a simplex."),
            HANSEN);
    account = loss.noisy() ? account : account.and(new Account(List.of(), List.of(POWELL)));
    account =
        loss.weights().containsKey("crps")
            ? account.and(new Account(List.of(), List.of(CRPS)))
            : account;
    if (study.predictor() instanceof Nested nested
        && FormChoice.applies(study, study.rules(), nested)) {
      account =
          account.and(
              "The model's nested forms were each fitted in this way, and one was chosen by F-tests at p < "
                  + Text.exact(nested.alpha())
                  + ".");
    }
    return study.inference().pooled()
        ? account.and(
            "The estimates were partially pooled by empirical Bayes, with each parameter normal across the fits on its search scale.")
        : account;
  }

  /** Where the intervals of a study's searched values come from. */
  static Account intervals(Study study) {
    Inference inference = study.inference();
    if (study.rules().stream().noneMatch(Rule.Free.class::isInstance)) {
      return NONE;
    }
    if (inference.intervals() == Inference.Intervals.BOOTSTRAP) {
      return citing(
          "The 95% intervals are percentiles of "
              + inference.samples()
              + " bootstrap refits, resampling by "
              + inference.resample()
              + ".");
    }
    return inference.intervals() == Inference.Intervals.PROFILE && study.loss().isExactLikelihood()
        ? citing(
            "The 95% intervals are from the profile "
                + (inference.pooled() || study.hasPriors()
                    ? "of likelihood times prior."
                    : "likelihood."))
        : NONE;
  }

  /** With separate fits, a standard error of all of them together is taken over those fits. */
  static Account folds(Folds folds, Study study, int parts) {
    String corrected =
        "taken over the folds, corrected for their shared training data (Nadeau & Bengio 2003).";
    String each = String.join(" and ", study.each());
    return citing(
        "We cross-validated with "
            + folds.words()
            + ". "
            + (parts > 1
                ? "The overall standard error is taken over the "
                    + parts
                    + " means, one for each "
                    + each
                    + "; that of a single "
                    + each
                    + " is "
                : "Standard errors are ")
            + corrected,
        NADEAU);
  }

  static Account citing(String sentence, String... references) {
    return new Account(List.of(sentence), List.of(references));
  }

  Account and(String sentence) {
    return and(citing(sentence));
  }

  Account and(Account next) {
    return new Account(
        Stream.concat(sentences.stream(), next.sentences.stream()).toList(),
        Stream.concat(references.stream(), next.references.stream()).distinct().sorted().toList());
  }
}
