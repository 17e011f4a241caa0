package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.model.view.Section;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A study's own jobs, and what is to be said of them together. */
public final class PlainFit implements Analysis {
  private final Study study;
  private final String command;
  private final List<Job> jobs;

  public PlainFit(Study study, String command) {
    this.study = study;
    this.command = command;
    jobs = study.jobs();
    Runner.check(jobs);
  }

  @Override
  public List<List<Job>> batches(Workers workers) {
    return List.of(jobs);
  }

  @Override
  public Results run(Runner runner) {
    runner.forecast(jobs);
    Estimation estimation = Estimation.run(jobs, runner);
    // Pooled values are drawn towards one another, so tests between groups take the separate ones.
    List<JobResult> results = estimation.separate();
    boolean searched = study.rules().stream().anyMatch(Rule.Free.class::isInstance);
    Results.Overview overview = study.overview(command);
    Account account = Account.of(study).and(Account.intervals(study));
    return new Results(
        overview.told(
            overview.split(),
            overview.split().isEmpty()
                ? account
                : account.and("Held out for testing: " + overview.split() + ".")),
        estimation.jobs(),
        Stream.concat(
                estimation.sections().stream(),
                Stream.of(
                        Borrowed.section(study),
                        searched
                            ? new Groups(study).section(jobs, results)
                            : Optional.<Section>empty(),
                        searched ? FormTable.of(study, jobs, results) : Optional.<Section>empty(),
                        Omissions.of(study))
                    .flatMap(Optional::stream))
            .toList());
  }
}
