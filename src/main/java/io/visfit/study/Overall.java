package io.visfit.study;

import io.visfit.model.view.Section;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a plain fit says about its jobs together. */
public final class Overall {
  private Overall() {}

  /** The results of {@link Study#jobs}, with the sections that apply to them. */
  public static Results of(Study study, String command, Estimation estimation) {
    // Pooled values are drawn towards one another, so tests between groups take the separate ones.
    List<JobResult> results = estimation.separate();
    List<Job> jobs = study.jobs();
    boolean searched = study.rules().stream().anyMatch(Rule.Free.class::isInstance);
    return new Results(
        study.overview(command),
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
