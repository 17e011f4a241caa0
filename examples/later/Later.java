import io.visfit.data.Column;
import io.visfit.data.Column.Role;
import io.visfit.data.Interval;
import io.visfit.data.TrialTable;
import io.visfit.data.Unit;
import io.visfit.model.Likelihood;
import io.visfit.model.Model;
import io.visfit.model.Outcome;
import io.visfit.model.Parameter;
import io.visfit.model.PerTrial;
import io.visfit.model.Settings;
import io.visfit.model.Simulator;
import io.visfit.model.Values;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A signal rises to a threshold at a rate that is normal across trials, so latency = 1 / rate. */
public final class Later implements Model, Likelihood, Simulator {
  static final Parameter RATE = Parameter.free("rate", "Mean rate of rise", 1, 15).in("1/s");
  static final Parameter RATE_SD = Parameter.free("rate_sd", "SD of the rate", 0.1, 5).in("1/s");

  public String name() {
    return "later";
  }

  public String summary() {
    return "LATER: saccade latencies from a linear rise to threshold (Carpenter & Williams 1995)";
  }

  public List<Parameter> parameters(Settings settings) {
    return List.of(RATE, RATE_SD.onLogScale());
  }

  public List<Column> columns(Settings settings) {
    Column latency = Column.number("latency", Role.RESPONSE, Unit.SECONDS);
    return List.of(latency.allowing(Interval.POSITIVE).typically(0.05, 5));
  }

  public PerTrial logLikelihood(TrialTable trials) {
    double[] rates = Arrays.stream(trials.numbers("latency")).map(t -> 1 / t).toArray();
    return values -> {
      var normal = new NormalDistribution(null, values.get(RATE), values.get(RATE_SD));
      // The density of a latency is that of its rate, times the rate squared.
      return Arrays.stream(rates).map(r -> normal.logDensity(r) + 2 * Math.log(r)).toArray();
    };
  }

  public Draw draw(Values values, TrialTable condition) {
    return random -> {
      double z = ZigguratSampler.NormalizedGaussian.of(random).sample();
      double rate = values.get(RATE) + values.get(RATE_SD) * z;
      return rate > 0 ? Outcome.of(1 / rate) : Outcome.TIMED_OUT;
    };
  }
}
