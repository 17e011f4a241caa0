import io.visfit.Folds;
import io.visfit.Results;
import io.visfit.Study;
import io.visfit.Trials;
import io.visfit.models.psychophysics.V1Tilt;
import java.nio.file.Path;

/** Fits the V1 model to two synthetic subjects. */
public final class Tilt {
  public static void main(String[] arguments) {
    Trials trials =
        Trials.read(Path.of("data/synthetic-ageing/tilt.csv"))
            .keep("subject", "y01", "y02")
            .keep("surround", -30, -15, 15, 30);
    Study study =
        Study.of(new V1Tilt(), trials).free("inhibition", 0.001, 0.25).each("subject").seed(1);

    Results results = study.fit();
    System.out.println(results.parameters());
    results.warnings().forEach(System.out::println);
    System.out.println(study.crossValidate(Folds.of(5, "trial")).table("cv"));
  }
}
