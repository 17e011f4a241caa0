package io.visfit.study;

import io.visfit.compute.Workers;
import io.visfit.data.Excerpt;
import io.visfit.data.InputException;
import io.visfit.data.TrialTable;
import io.visfit.search.Objective;
import io.visfit.search.Search;
import io.visfit.search.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a job as plain data, for a worker that holds the job's study: either its search for a
 * while, or the losses of some points.
 *
 * @param states where each of the job's searches stands, by its name in the ledger
 * @param seconds how long to search before the state is handed back
 * @param points if there are any, they are scored with this effort and seed, and nothing is
 *     searched
 */
public record Errand(
    Ticket job,
    Map<String, State> states,
    double seconds,
    List<double[]> points,
    int effort,
    long seed) {
  private static final int MOST_KEPT = 64;

  /** A {@link Job}, less what its study already knows. */
  public record Ticket(
      String study,
      Map<String, String> keys,
      Excerpt training,
      @Nullable Excerpt test,
      String stage,
      Job.Detail detail,
      double[] start,
      Map<String, Prior> priors) {
    static Ticket of(Job job) {
      TrialTable whole = job.study().trials();
      return new Ticket(
          job.study().file().name(),
          job.keys(),
          Excerpt.of(job.training(), whole),
          job.test().map(test -> Excerpt.of(test, whole)).orElse(null),
          job.stage(),
          job.detail(),
          job.start(),
          job.priors());
    }

    private Job in(Study own) {
      return new Job(
          own,
          keys,
          own.rules(),
          training.from(own.trials()),
          Optional.ofNullable(test).map(rows -> rows.from(own.trials())),
          stage,
          detail,
          start,
          priors);
    }
  }

  /**
   * What came of an errand: a result, a fault of the input, losses, or else the states to go on
   * from.
   *
   * @param share how much of the search is done
   * @param kernel what did the arithmetic
   */
  public record Reply(
      @Nullable JobResult result,
      @Nullable String fault,
      double[] losses,
      Map<String, State> states,
      double share,
      String kernel) {}

  /** A worker's end: runs errands on its copies of the studies, each on the calling thread. */
  public static final class Desk {
    private final Map<String, Study> studies;
    private final UnaryOperator<String> wording;
    private final Workers workers = Workers.of(1);
    private final Map<String, Objective> objectives = new ConcurrentHashMap<>();

    /** {@code wording} puts a fault's message as the driver would have. */
    public Desk(List<Study> studies, UnaryOperator<String> wording) {
      this.studies =
          studies.stream().collect(Collectors.toMap(study -> study.file().name(), study -> study));
      this.wording = wording;
    }

    public Reply run(Errand errand) {
      Study study = Objects.requireNonNull(studies.get(errand.job.study()));
      String kernel = study.predictor().kernel();
      Job job = errand.job.in(study);
      Slice slice = new Slice(errand);
      try {
        return errand.points.isEmpty()
            ? new Reply(
                new Fitter(job, workers).fit(slice, UnaryOperator.identity(), slice),
                null,
                new double[0],
                slice.states,
                1,
                kernel)
            : new Reply(null, null, losses(job, errand), Map.of(), 0, kernel);
      } catch (TimeIsUp e) {
        return new Reply(null, null, new double[0], slice.states, slice.share, kernel);
      } catch (InputException e) {
        return new Reply(
            null,
            wording.apply(String.valueOf(e.getMessage())),
            new double[0],
            Map.of(),
            0,
            kernel);
      }
    }

    private double[] losses(Job job, Errand errand) {
      if (objectives.size() > MOST_KEPT) {
        objectives.clear();
      }
      Objective objective =
          objectives.computeIfAbsent(job.id(), id -> new Fitter(job, workers).objective());
      return errand.points.stream()
          .mapToDouble(point -> objective.score(point, errand.effort, errand.seed).loss())
          .toArray();
    }
  }

  /** Keeps checkpoints in memory, and ends the search at the first one after the errand's time. */
  private static final class Slice implements Ledger, Search.Observer {
    private final Map<String, State> states;
    private final long deadline;
    private boolean saved;
    private double share;

    Slice(Errand errand) {
      states = new HashMap<>(errand.states);
      deadline = System.nanoTime() + (long) (errand.seconds * 1e9);
    }

    @Override
    public State resume(String search) {
      return states.getOrDefault(search, State.START);
    }

    @Override
    public void checkpoint(String search, State state) {
      states.put(search, state);
      saved = true;
    }

    @Override
    public void after(State state, double progress) {
      share = progress;
      if (saved && System.nanoTime() - deadline > 0) {
        throw new TimeIsUp();
      }
    }
  }

  private static final class TimeIsUp extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
