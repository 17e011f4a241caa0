package io.visfit.study;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Other machines that hold the same studies, and run errands on them. Must be thread-safe. */
public interface Cluster {
  /** How many errands can run at once just now. */
  int slots();

  /** Starts the errands. One whose machine is lost is run again elsewhere. */
  List<CompletableFuture<Errand.Reply>> send(List<Errand> errands);
}
