package io.visfit.study;

import io.visfit.compute.Workers;
import java.util.List;

/** What a command works out from its studies. All its input has been checked when it is made. */
public interface Analysis {
  /** The jobs that it begins with, in batches that each belong to one study. */
  List<List<Job>> batches(Workers workers);

  Results run(Runner runner);
}
