package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import io.visfit.search.State;
import io.visfit.search.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Runs jobs side by side, skips those that are finished, and lets no bad job stop the others. */
public record Runner(Workers workers, Ledger ledger, Progress progress) {

  /** Throws if no job can run, and else says of each that cannot why not. */
  public static List<String> check(List<Job> jobs) {
    List<InputException> faults = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (Job job : jobs) {
      try {
        job.study().check(job);
      } catch (InputException e) {
        faults.add(e);
        reasons.add(Job.describe(job.keys(), job.keys().keySet()) + ": " + e.getMessage());
      }
    }
    if (faults.size() == jobs.size()) {
      throw faults.get(0);
    }
    return reasons;
  }

  /**
   * Tells the progress how many jobs these come to, with their bootstrap or pooling, and about how
   * long they take.
   */
  public void forecast(List<Job> jobs) {
    List<Job> all =
        jobs.stream()
            .filter(job -> ledger.finished(job.id()).isEmpty())
            .flatMap(job -> Estimation.expected(job).stream())
            .toList();
    if (all.size() > 1) {
      progress.planned(all.size(), () -> Forecast.seconds(all, workers));
    }
  }

  /** The results in the jobs' order. Throws if every job fails. */
  public List<JobResult> run(List<Job> jobs) {
    List<Optional<JobResult>> before = jobs.stream().map(job -> ledger.finished(job.id())).toList();
    int open = (int) before.stream().filter(Optional::isEmpty).count();
    progress.started(jobs.size(), jobs.size() - open);
    Tally tally = new Tally(jobs.size(), open);
    AtomicReference<InputException> fault = new AtomicReference<>();
    try {
      List<JobResult> results =
          workers.map(
              jobs.size(),
              i ->
                  before
                      .get(i)
                      .orElseGet(
                          () -> {
                            Job job = jobs.get(i);
                            try {
                              job.study().check(job);
                              JobResult result =
                                  new Fitter(job, workers)
                                      .fit(
                                          ledger,
                                          (state, share) -> tally.searching(i, state, share));
                              ledger.finish(job.id(), result);
                              return result;
                            } catch (InputException e) {
                              fault.set(e);
                              return JobResult.failed(job, e);
                            } finally {
                              tally.finished(i);
                            }
                          }));
      if (results.stream().allMatch(result -> result.failure().isPresent())) {
        throw Objects.requireNonNull(fault.get());
      }
      return results;
    } finally {
      progress.ended();
    }
  }

  /** Adds up the jobs' shares of the work that was still open. */
  private final class Tally {
    private final double[] shares;
    private final int open;
    private double sum;
    private int finished;

    Tally(int jobs, int open) {
      shares = new double[jobs];
      this.open = open;
      finished = jobs - open;
    }

    synchronized void searching(int job, State state, double share) {
      Step step = state.history().get(state.generation() - 1);
      // The last part of a job is picking the winner and scoring it.
      advance(
          job,
          0.95 * share,
          shares.length > 1
              ? count()
              : "generation " + step.generation() + ", best loss " + Text.rounded(step.best(), 5));
    }

    synchronized void finished(int job) {
      finished++;
      advance(job, 1, count());
    }

    private String count() {
      return finished + " of " + Text.count(shares.length, "job") + " done";
    }

    private void advance(int job, double share, String detail) {
      sum += share - shares[job];
      shares[job] = share;
      progress.advanced(sum / open, detail);
    }
  }
}
