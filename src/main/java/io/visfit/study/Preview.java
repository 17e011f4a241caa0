package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.data.InputException;
import io.visfit.model.Nested;
import io.visfit.model.Prediction;
import io.visfit.model.Predictor;
import io.visfit.model.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The shape of a study's results, with no search: every estimate that a fit would list, at the
 * middle of its range. It lets what depends on those results be checked first; its values mean
 * nothing.
 */
public final class Preview {
  private Preview() {}

  public static Results of(Study study) {
    List<Job> jobs = study.jobs();
    Runner.check(jobs);
    return new Results(study.overview("fit"), jobs.stream().map(Preview::of).toList(), List.of());
  }

  private static JobResult of(Job job) {
    try (Workers workers = Workers.of(1)) {
      job.study().check(job);
      return new JobResult(
          job.keys(),
          estimates(job, workers),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          new double[0],
          List.of(),
          true);
    } catch (InputException e) {
      return JobResult.failed(job, e);
    }
  }

  private static List<Estimate> estimates(Job job, Workers workers) {
    Layout layout = job.layout();
    double[] middle = new double[layout.slots().size()];
    Arrays.fill(middle, 0.5);
    Prediction prediction =
        new Binding(job.study(), layout, job.training(), workers).sampled(middle, 1, 0);
    List<Estimate> estimates =
        new ArrayList<>(
            layout.estimates(
                i -> {
                  Layout.Slot slot = layout.slots().get(i);
                  return Estimate.free(slot.rule(), slot.levels(), slot.rule().valueAt(0.5));
                }));
    Predictor predictor = job.study().predictor();
    Stream.concat(
            predictor.derived(prediction.values(0), job.training()).stream(),
            predictor instanceof Nested nested
                ? Stream.of(new Quantity(nested.verdict(), "", Nested.YES_OR_NO, 1))
                : Stream.empty())
        .forEach(quantity -> estimates.add(Estimate.derived(quantity, Map.of())));
    return Measures.after(estimates, prediction);
  }
}
