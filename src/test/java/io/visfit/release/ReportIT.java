package io.visfit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.visfit.testing.Cli;
import io.visfit.testing.TestFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Reports in headless Chromium. Skipped unless chromium and chromedriver are on the PATH. */
class ReportIT {
  /** The share of its pixels that each picture has inked, once the browser has decoded it. */
  private static final String INK =
      """
      return [...document.images].map(image => {
        const canvas = new OffscreenCanvas(420, 310).getContext('2d');
        canvas.drawImage(image, 0, 0);
        return canvas.getImageData(0, 0, 420, 310).data.filter((value, i) => i % 4 == 2 && value > 0 && value < 200).length / (420 * 310);
      });""";

  private static final String SMALLEST_TEXT =
      "return Math.min(...[...document.querySelectorAll('p, li, td, figcaption')].map(e => parseFloat(getComputedStyle(e).fontSize)))";

  @TempDir static Path runs;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() {
    File chromium = onPath("chromium");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);

    Cli.ok(
        "fit",
        "fits/slca-example.toml",
        "--out",
        runs.resolve("slca"),
        "--set",
        "search.generations=3",
        "--set",
        "search.max_trials=32",
        "--set",
        "search.score_trials=512");
    Cli.ok(
        "fit",
        "fits/ageing-tilt.toml",
        "--out",
        runs.resolve("groups"),
        "--set",
        "data.keep.subject=['y01','y02','y03','o01','o02','o03']",
        "--set",
        "search.generations=40",
        "--set",
        "parameters.inhibition.range=[0.05,0.06]");
    assertThat(TestFiles.read(runs.resolve("groups/report.html")).contains("<details"))
        .as("something is folded")
        .isTrue();
  }

  private static File onPath(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    Assumptions.assumeTrue(found.isPresent(), "needs " + program);
    return found.get();
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
  }

  private static String open(String run, int width, String media) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", media));
    browser.manage().logs().get(LogType.PERFORMANCE);
    String page = runs.resolve(run).resolve("report.html").toUri().toString();
    browser.get(page);
    return page;
  }

  private static double number(String script) {
    return ((Number) browser.executeScript(script)).doubleValue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"slca", "groups"})
  void everyFigureIsDrawnWithNoRequestAndNoComplaint(String run) {
    String page = open(run, 1200, "screen");
    Pattern address = Pattern.compile("\"url\":\"([^\"]*)");
    assertThat(
            browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(event -> event.contains("\"Network.requestWillBeSent\""))
                .flatMap(event -> address.matcher(event).results().map(match -> match.group(1)))
                .filter(url -> !url.startsWith("data:")))
        .containsOnly(page);
    assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
    assertThat((List<?>) browser.executeScript(INK))
        .hasSizeGreaterThan(8)
        .allMatch(ink -> ((Number) ink).doubleValue() > 0.01);
    assertThat(number("return document.querySelectorAll('figure').length"))
        .isEqualTo(runs.resolve(run).resolve("figures").toFile().list().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slca", "groups"})
  void onAPhoneNothingIsTinyAndOnlyTablesScrollSideways(String run) {
    open(run, 375, "screen");
    assertThat(number("return document.documentElement.scrollWidth")).isLessThanOrEqualTo(375);
    assertThat(number("return Math.min(...[...document.images].map(image => image.width))"))
        .isGreaterThan(300);
    assertThat(number(SMALLEST_TEXT)).isGreaterThanOrEqualTo(14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slca", "groups"})
  void inPrintEverythingIsUnfoldedAndFitsThePaper(String run) {
    int a4WithinMargins = 718;
    open(run, a4WithinMargins, "print");
    assertThat(
            number(
                "return Math.max(...[...document.querySelectorAll('table, img, p')].map(e => e.getBoundingClientRect().right))"))
        .isLessThanOrEqualTo(a4WithinMargins);
    assertThat(
            number(
                "return [...document.querySelectorAll('table, img, details > *')].filter(e => !e.checkVisibility()).length"))
        .isZero();
    assertThat(number("return Math.min(...[...document.images].map(image => image.width))"))
        .isGreaterThan(300);
    assertThat(number(SMALLEST_TEXT)).isGreaterThanOrEqualTo(10);
  }
}
