package io.visfit.study;

import io.visfit.model.view.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Jobs fitted as their fit file asks: pooled or not, and with or without a bootstrap.
 *
 * @param jobs the final results, in the jobs' order
 * @param separate the results before pooling, which tests between groups need; else the same
 */
public record Estimation(List<JobResult> jobs, List<JobResult> separate, List<Section> sections) {

  /** Stand-ins for all the jobs that one job usually comes to. */
  static List<Job> expected(Job job) {
    Inference inference = job.study().inference();
    boolean resampled =
        inference.intervals() == Inference.Intervals.BOOTSTRAP && job.detail().hasIntervals();
    List<Job> jobs = new ArrayList<>(Collections.nCopies(inference.pooled() ? 2 : 1, job));
    jobs.addAll(
        Collections.nCopies(
            inference.pooled() ? Pooling.USUAL_ROUNDS : resampled ? inference.samples() : 0,
            job.staged("", Job.Detail.VALUES).startingAt(new double[job.layout().slots().size()])));
    return jobs;
  }

  /** Runs jobs that all belong to one study. */
  public static Estimation run(List<Job> jobs, Runner runner) {
    Inference inference = jobs.get(0).study().inference();
    boolean searched = jobs.stream().anyMatch(job -> !job.layout().slots().isEmpty());
    if (searched && inference.pooled()) {
      return Pooling.run(jobs, runner);
    }
    List<JobResult> results = runner.run(jobs);
    return searched && inference.intervals() == Inference.Intervals.BOOTSTRAP
        ? Bootstrap.run(jobs, results, runner)
        : new Estimation(results, results, List.of());
  }
}
