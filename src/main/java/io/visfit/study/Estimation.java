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
    boolean resampled = isResampled(List.of(job));
    List<Job> jobs = new ArrayList<>(Collections.nCopies(inference.pooled() ? 2 : 1, job));
    jobs.addAll(
        Collections.nCopies(
            inference.pooled() ? Pooling.USUAL_ROUNDS : resampled ? inference.samples() : 0,
            job.staged("", Job.Detail.VALUES).startingAt(new double[job.layout().slots().size()])));
    return jobs;
  }

  /** Runs jobs that all belong to one study. */
  public static Estimation run(List<Job> jobs, Runner runner) {
    if (isPooled(jobs)) {
      return Pooling.run(jobs, runner);
    }
    List<JobResult> results = runner.run(jobs);
    return isResampled(jobs)
        ? Bootstrap.run(jobs, results, runner)
        : new Estimation(results, results, List.of());
  }

  static boolean isPooled(List<Job> jobs) {
    return jobs.get(0).study().inference().pooled()
        && jobs.stream().anyMatch(Estimation::isSearched);
  }

  static boolean isResampled(List<Job> jobs) {
    return jobs.get(0).study().inference().intervals() == Inference.Intervals.BOOTSTRAP
        && jobs.stream().anyMatch(job -> job.detail().hasIntervals() && isSearched(job));
  }

  private static boolean isSearched(Job job) {
    return !job.layout().slots().isEmpty();
  }
}
