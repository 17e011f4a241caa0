package io.visfit;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.visfit.model.Models;
import io.visfit.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.visfit");

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("compute", ""),
          Map.entry("data", ""),
          Map.entry("spiking", "compute"),
          Map.entry("search", "compute"),
          Map.entry("model", "data compute"),
          Map.entry("models", "model data spiking compute"),
          Map.entry("loss", "model data"),
          Map.entry("study", "data model loss search compute"),
          Map.entry("store", "study search model data"),
          Map.entry("report", "store study model data search"),
          Map.entry("cluster", "store study model data compute"),
          Map.entry("run", "cluster report store study model data compute"),
          Map.entry("library", "run report store study model data"),
          Map.entry("annotation", ""));

  @Test
  void packagesUseOnlyWhatLiesBelowThem() {
    CLASSES.forEach(
        type -> {
          String from = layer(type.getPackageName());
          List<String> allowed =
              from.equals("cli")
                  ? MAY_USE.keySet().stream().filter(name -> !name.equals("models")).toList()
                  : List.of(MAY_USE.get(from).split(" "));
          assertThat(
                  type.getDirectDependenciesFromSelf().stream()
                      .map(use -> use.getTargetClass().getPackageName())
                      .filter(name -> name.startsWith("io.visfit."))
                      .map(ArchitectureTest::layer)
                      .filter(to -> !to.equals(from) && !to.equals("annotation"))
                      .distinct())
              .as(type.getName())
              .isSubsetOf(allowed);
        });
  }

  private static String layer(String packageName) {
    return packageName.equals("io.visfit") ? "library" : packageName.split("\\.")[2];
  }

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices()
        .matching("io.visfit.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
    SlicesRuleDefinition.slices()
        .matching("io.visfit.models.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyOneClassTouchesSparkAndOnlyTheCommandLineItsLibraries() {
    ArchRuleDefinition.noClasses()
        .that()
        .haveNameNotMatching(".*SparkCluster.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CLASSES);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("io.visfit.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesJavaSerialisation() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java.io.Object(In|Out)putStream")
        .check(CLASSES);
  }

  @Test
  void onlyModelsNameAModel() throws IOException {
    List<String> quoted =
        Models.standard().byName().keySet().stream().map(name -> '"' + name + '"').toList();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      files
          .filter(
              file ->
                  Files.isRegularFile(file) && !file.startsWith("src/main/java/io/visfit/models"))
          .forEach(
              file -> assertThat(TestFiles.read(file)).as(file.toString()).doesNotContain(quoted));
    }
  }
}
