package io.visfit.model.view;

import io.visfit.data.Column;
import io.visfit.data.TrialTable;
import io.visfit.model.MeanPredictor;
import io.visfit.model.Prediction;
import io.visfit.model.Sample;
import io.visfit.model.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** The figures of a model that names none of its own, chosen by what it can do. */
public final class UsualViews {
  private UsualViews() {}

  public static List<Figure> of(Prediction prediction) {
    TrialTable trials = prediction.trials();
    Optional<Column> time =
        trials.time().filter(column -> prediction.predictor() instanceof Simulator);
    List<Figure> figures = new ArrayList<>();
    time.ifPresent(
        column -> {
          figures.addAll(TimeViews.distribution(prediction, column.name()));
          if (prediction.samples().stream().filter(sample -> sample.observed().size() > 1).count()
              > 1) {
            figures.add(TimeViews.spread(prediction, column.name()));
          }
        });
    List<Panel> means =
        trials.names(Column.Role.RESPONSE).stream()
            .map(trials::column)
            .filter(column -> !time.equals(Optional.of(column)))
            .flatMap(column -> means(prediction, column).stream())
            .toList();
    if (!means.isEmpty()) {
      figures.add(
          new Figure(
              "means",
              "Mean responses",
              "One point for each condition; on the dashed line model and data agree.",
              means));
    }
    return figures;
  }

  private static Optional<Panel> means(Prediction prediction, Column column) {
    TrialTable trials = prediction.trials();
    List<TrialTable.Group> conditions;
    double[] model;
    if (prediction.predictor() instanceof MeanPredictor
        && trials.response(Column.Kind.NUMBER).orElse(column).equals(column)) {
      conditions = trials.conditions();
      double[] means = prediction.means();
      model =
          conditions.stream()
              .mapToDouble(
                  condition ->
                      Arrays.stream(condition.rows())
                          .mapToDouble(row -> means[row])
                          .average()
                          .orElseThrow())
              .toArray();
    } else if (prediction.predictor() instanceof Simulator) {
      conditions = prediction.samples().stream().map(Sample::condition).toList();
      model =
          prediction.samples().stream()
              .mapToDouble(
                  sample ->
                      Arrays.stream(sample.simulated(column.name()))
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN))
              .toArray();
    } else {
      return Optional.empty();
    }
    double[] observed =
        conditions.stream()
            .mapToDouble(condition -> StatUtils.mean(condition.trials().numbers(column.name())))
            .toArray();
    return Optional.of(
        Panel.agreement(column.heading(), Axis.of("observed"), Axis.of("model"), observed, model));
  }
}
