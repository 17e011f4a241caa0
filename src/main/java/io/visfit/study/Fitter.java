package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.data.Text;
import io.visfit.loss.TimeMetrics;
import io.visfit.model.Prediction;
import io.visfit.model.view.Figure;
import io.visfit.model.view.Sheet;
import io.visfit.search.Candidate;
import io.visfit.search.Objective;
import io.visfit.search.Plan;
import io.visfit.search.Result;
import io.visfit.search.Search;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Does one job: searches on its training trials, then scores and reviews the winner on fresh random
 * numbers.
 */
final class Fitter {
  private final Job job;
  private final Study study;
  private final Workers workers;
  private final Layout layout;

  Fitter(Job job, Workers workers) {
    this.job = job;
    this.study = job.study();
    this.workers = workers;
    layout = job.layout();
  }

  JobResult fit(Ledger ledger, Search.Observer observer) {
    Binding training = new Binding(study, layout, job.training(), workers);
    return FormChoice.of(job, workers)
        .map(forms -> forms.fit(observer))
        .orElseGet(() -> conclude(training, search(training, ledger, observer)));
  }

  JobResult conclude(Binding training, Result result) {
    double[] point = result.best().point();
    Map<String, Prediction> predictions = new LinkedHashMap<>();
    int effort = study.budget().effort().scoring();
    predictions.put(
        job.test().isPresent() ? Score.TRAIN : Score.ALL,
        training.complete(point, effort, job.seed("score training")));
    job.test()
        .ifPresent(
            test ->
                predictions.put(
                    Score.TEST,
                    new Binding(study, layout, test, workers)
                        .complete(point, effort, job.seed("score test"))));
    try {
      List<Score> scores = scores(predictions);
      Review review =
          new Review(job, layout, result, predictions.values().iterator().next(), scores);
      List<Sheet> sheets = new ArrayList<>();
      predictions.forEach(
          (split, prediction) -> sheets.add(Predictions.of(split, prediction, layout.columns())));
      return new JobResult(
          job.keys(),
          Measures.after(review.estimates(), predictions.values().iterator().next()),
          scores,
          sheets,
          figures(predictions),
          review.findings(),
          point,
          result.history(),
          result.converged());
    } catch (Binding.Diverged e) {
      throw study
          .file()
          .root()
          .section("parameters")
          .fault(
              "The simulation overflows at these values.",
              "Choose smaller values or narrower ranges.");
    }
  }

  Result search(Binding training, Ledger ledger, Search.Observer observer) {
    if (layout.slots().isEmpty()) {
      return new Result(new Candidate(new double[0], Double.NaN), true, 0, 0, List.of());
    }
    Plan plan = study.budget().plan(layout.slots().size(), study.loss().noisy());
    return new Search(objective(training), plan, workers, job.seed("search"))
        .run(
            ledger.resume(job.id()),
            (state, share) -> {
              if (state.generation() == 1 && !Double.isFinite(state.history().get(0).best())) {
                throw study
                    .file()
                    .root()
                    .fault(
                        "The loss "
                            + study.loss().formula()
                            + " cannot be computed for any of "
                            + Text.count(state.evaluations(), "candidate")
                            + " spread over the ranges.",
                        "Check the ranges, and that the data have the columns that this loss needs.");
              }
              ledger.checkpoint(job.id(), state);
              observer.after(state, share);
            });
  }

  Objective objective(Binding training) {
    return (point, effort, seed) -> {
      try {
        return study.loss().of(training.sampled(point, effort, seed)) + layout.penalty(point);
      } catch (Binding.Diverged e) {
        return Double.POSITIVE_INFINITY;
      }
    };
  }

  private List<Score> scores(Map<String, Prediction> predictions) {
    List<Score> scores = new ArrayList<>();
    predictions.forEach(
        (split, prediction) ->
            study
                .metrics()
                .values()
                .forEach(
                    metric -> {
                      double value = metric.value().applyAsDouble(prediction);
                      if (!Double.isNaN(value)) {
                        scores.add(
                            new Score(
                                split,
                                metric.name(),
                                metric.meaning(),
                                value,
                                prediction.trials().size()));
                      }
                    }));
    if (study.metrics().containsKey("ks")) {
      job.test()
          .ifPresent(
              test ->
                  TimeMetrics.of(test)
                      .ifPresent(
                          times ->
                              scores.add(
                                  new Score(
                                      Score.TEST,
                                      "ks_floor",
                                      "KS statistic between the training and the test data, which a perfect fit to the training data would score",
                                      times.ks(job.training(), test),
                                      test.size()))));
    }
    return scores;
  }

  private List<Figure> figures(Map<String, Prediction> predictions) {
    List<Figure> figures = new ArrayList<>();
    predictions.forEach(
        (split, prediction) ->
            study
                .predictor()
                .views(prediction)
                .forEach(
                    figure ->
                        figures.add(split.equals(Score.ALL) ? figure : figure.labelled(split))));
    return figures;
  }
}
