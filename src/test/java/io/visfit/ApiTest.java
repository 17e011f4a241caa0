package io.visfit;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.visfit.annotation.Internal;
import io.visfit.cli.Main;
import io.visfit.testing.TestFiles;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Holds the public API, and the commands and their options, to the list of what has been released.
 */
class ApiTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.visfit");
  private static final List<JavaClass> API = CLASSES.stream().filter(ApiTest::isApi).toList();

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass()
            .map(ApiTest::isApi)
            .orElse(!type.getPackage().isAnnotatedWith(Internal.class));
  }

  /** A built-in model offers its constructor, and the methods of Model. */
  private static Stream<String> signatures(JavaClass type) {
    return type.getMembers().stream()
        .filter(
            member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && !member.isAnnotatedWith(Internal.class))
        .filter(
            member ->
                !(member instanceof JavaMethod
                    && (type.getPackageName().contains(".models.")
                        || List.of("equals", "hashCode", "toString").contains(member.getName()))))
        .map(
            member ->
                member.reflect() instanceof Field field
                    ? field.toGenericString()
                    : ((Executable) member.reflect()).toGenericString());
  }

  private static Stream<String> options(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        Stream.of(
            name
                + " "
                + command.getCommandSpec().options().stream()
                    .map(option -> option.longestName())
                    .sorted()
                    .collect(Collectors.joining(" "))),
        command.getSubcommands().values().stream().flatMap(ApiTest::options));
  }

  @Test
  void nothingReleasedIsGoneAndNothingIsAddedUnawares() {
    List<String> today =
        Stream.concat(
                API.stream()
                    .flatMap(ApiTest::signatures)
                    .map(
                        line ->
                            line.replaceAll(
                                "public |java\\.(lang|util|nio\\.file)\\.(?=[A-Z])", "")),
                options(Main.commandLine()))
            .sorted()
            .toList();
    TestFiles.write(Path.of("target", "api.txt"), String.join("\n", today) + "\n");
    assertThat(today)
        .as("To add to the API, copy target/api.txt. Never remove from it.")
        .containsExactlyInAnyOrderElementsOf(
            TestFiles.read(Path.of("src/test/resources/released/api.txt")).lines().toList());
  }

  @Test
  void theApiNamesNoInternalType() {
    Pattern own = Pattern.compile("io\\.visfit(\\.[a-z]+)*\\.[A-Z][\\w$]*");
    assertThat(
            API.stream()
                .flatMap(ApiTest::signatures)
                .flatMap(line -> own.matcher(line).results().map(found -> found.group()))
                .distinct())
        .isSubsetOf(API.stream().map(JavaClass::getName).toList());
  }

  @Test
  void theJavadocCoversTheApi() {
    String pom = TestFiles.read(Path.of("pom.xml"));
    assertThat(API.stream().map(JavaClass::getPackageName).distinct())
        .hasSizeGreaterThan(5)
        .allMatch(name -> pom.contains(">" + name.replace('.', '/') + "/*.java<"));
  }
}
