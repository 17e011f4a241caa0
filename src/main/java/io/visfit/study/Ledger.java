package io.visfit.study;

import io.visfit.search.State;
import java.util.Optional;

/** Keeps a study's work as it goes, so that none is done twice. Must be thread-safe. */
public interface Ledger {
  /** Keeps nothing. */
  Ledger NONE = new Ledger() {};

  default Optional<JobResult> finished(String job) {
    return Optional.empty();
  }

  default void finish(String job, JobResult result) {}

  /** Where the named search stood when it was last saved. */
  default State resume(String search) {
    return State.START;
  }

  default void checkpoint(String search, State state) {}
}
