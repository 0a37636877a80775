package io.linkcov.jobs.output.report;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports of {@link AwkwardLogs}: a run's, an evaluation's and the paper's. */
class AwkwardReportIT {
  private static final String MARKUP = "main b, main img, main script, .tip b, .tip img";

  @TempDir private static Path folder;
  private static Browser browser;
  private static Path logs;
  private static Path store;
  private static Path report;
  private static Result withoutReport;

  /** The run's own report fails, as a file is in its way, and {@code report} then writes it. */
  @BeforeAll
  static void runTheFirstDay() throws IOException {
    browser = new Browser(folder);

    logs = folder.resolve("logs.csv");
    store = folder.resolve("a store #1");
    AwkwardLogs.write(logs);
    linkcov(
            "prepare",
            "--input",
            logs,
            "--stops",
            AwkwardLogs.writeStops(folder.resolve("places.csv")),
            "--store",
            store,
            "--to",
            AwkwardLogs.FIRST_DAY,
            "--set",
            AwkwardLogs.PERIODS,
            "--set",
            "day-types.monday=school_day",
            "--set",
            "day-types.tuesday=school_day")
        .succeeded();
    try (Stream<Path> runs = Files.list(store.resolve("runs"))) {
      report = runs.findFirst().orElseThrow().resolve("report");
    }
    Files.createFile(report);
    // Pooling would fill the holes that these pages have to show.
    withoutReport = linkcov("estimate", "--store", store, "--set", "prior.pool=false").succeeded();
    Files.delete(report);
    linkcov("report", "--store", store).succeeded();
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aRunIsPublishedEvenIfItsReportFails() {
    assertThat(withoutReport.err()).contains("Warning: The run has no report");
    assertThat(withoutReport.out()).contains("Published run").doesNotContain("index.html");
  }

  @Test
  void noFileIsNamedAfterARoute() throws IOException {
    try (Stream<Path> files = Files.list(report.resolve("data"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .hasSize(7)
          .allMatch(name -> name.matches("(city|service|map-0|(service-)?[0-9a-f]{16})\\.js"));
    }
  }

  @Test
  void namesStayTextInPagesAxesAndTooltips() throws IOException {
    browser.open(report.resolve("index.html"));
    assertThat(browser.texts("#routes a"))
        .containsExactlyInAnyOrder(AwkwardLogs.ROUTE, AwkwardLogs.ONE_LINK_ROUTE);
    assertThat(browser.texts(MARKUP)).isEmpty();
    openRoute("紅1");

    assertThat(browser.text("h1")).isEqualTo("Route " + AwkwardLogs.ROUTE);
    assertThat(String.join("\n", browser.texts("#journey option"))).contains(AwkwardLogs.STOPS);
    Object painted =
        browser.script(
            "return echarts.getInstanceByDom(document.getElementById('heat-map'))"
                + ".getZr().storage.getDisplayList().map(shape => shape.style.text).join('\\n')");
    assertThat(painted.toString()).contains("1  臺北車站", "3  {a|b} {c}", "4  </script><b>x</b>");
    // The second of eight rows, each 30 pixels high.
    browser.pointAt("#figure-link-times .chart", 400, 49).perform();
    assertThat(browser.text("#figure-link-times .tip")).contains(AwkwardLogs.STOPS.get(1));
    browser.pointAt("#figure-time-of-day .chart", 400, 49).perform();
    assertThat(browser.text(".floating .tip")).contains(AwkwardLogs.STOPS.get(1));
    assertThat(browser.texts(MARKUP)).isEmpty();
    browser.assertClean();
  }

  @Test
  void namesStayTextOnTheMapsAndInTheGeoJson() throws IOException {
    JsonNode features =
        new ObjectMapper().readTree(report.resolve("links.geojson").toFile()).get("features");
    assertThat(features.findValuesAsText("from_name")).containsAll(AwkwardLogs.STOPS.subList(0, 6));
    assertThat(features.get(0).at("/geometry/coordinates/0").toString()).isEqualTo("[121.5,25.0]");

    browser.open(report.resolve("index.html"));
    openRoute("紅1");
    browser.click("#link option[value='4']");

    assertThat(browser.text("#figure-route-map"))
        .contains("What moves with link 4", "The map lacks 1 link");
    assertThat(browser.texts(MARKUP)).isEmpty();
    browser.assertClean();
  }

  @Test
  void anArrowLeadsFromOneRightToLeftNameToTheNext() throws IOException {
    browser.open(report.resolve("index.html"));
    openRoute("紅1");
    browser.click("#from-stop option[value='7']");
    browser.click("#to-stop option[value='8']");
    String left =
        """
        const text = document.querySelector('#figure-journey h3').firstChild;
        const place = new Range();
        place.setStart(text, text.data.indexOf(arguments[0]));
        place.setEnd(text, place.startOffset + 1);
        return Math.round(place.getBoundingClientRect().x);
        """;
    assertThat((Long) browser.script(left, AwkwardLogs.STOPS.get(6)))
        .isLessThan((Long) browser.script(left, AwkwardLogs.STOPS.get(7)));
  }

  @Test
  void whatIsNotKnownIsSaidAndNotShownAsZero() throws IOException {
    browser.open(report.resolve("index.html"));
    browser.click("#attention summary");
    assertThat(browser.text("#attention")).contains("Too few trips", "School day, quiet");
    openRoute("紅1");
    assertThat(browser.texts("#figure-periods h4")).containsExactly("Whole", "Holes", "Quiet");

    browser.click("input[name=period][value=holes]");
    browser.click("#link-b option[value='8']");
    assertThat(browser.text(".verdict")).contains("No trip of this period covers one");
    browser.click("#link-a option[value='2']");
    browser.click("#link-b option[value='6']");
    assertThat(browser.text(".verdict")).contains("the logs say nothing of the pair");
    assertThat(browser.texts("#pair dd")).isEmpty();
    browser.click("#to-stop option[value='9']");
    assertThat(browser.text("#journey")).contains("Holes has no time for this journey");
    browser.assertClean();

    browser.click("input[name=period][value=quiet]");
    assertThat(browser.text(".verdict")).startsWith("Quiet has no estimates");
    browser.click("#trips summary");
    browser.find("#figure-trips canvas");
    browser.assertClean();
  }

  @Test
  void aPatternOfOneLinkHasAJourneyButNoPair() throws IOException {
    browser.open(report.resolve("index.html"));
    openRoute(AwkwardLogs.ONE_LINK_ROUTE);

    assertThat(browser.text("#correlations")).contains("has one link");
    browser.find("#figure-journey canvas");
    browser.assertClean();
  }

  @Test
  void evaluateDrawsTheScoresThatItPrintsAndAFan() throws IOException {
    Path output = folder.resolve("evaluation");
    String printed = linkcov(evaluate(output)).succeeded().out();
    browser.open(output.resolve("report/index.html"));

    List<String> shown = browser.texts("#scores tbody tr:last-child td.number").subList(0, 4);
    assertThat(printed).containsPattern("default +" + String.join(" +", shown));
    browser.click("input[name=score][value=coverage]");
    assertThat(browser.text("#figure-scores h3")).isEqualTo("90% coverage by period");
    assertThat(browser.texts("#figure-fan canvas")).hasSize(4);
    assertThat(browser.text("#figure-fan h3")).contains(AwkwardLogs.ROUTE);
    assertThat(browser.texts(MARKUP)).isEmpty();
    browser.assertClean();
  }

  @Test
  void evaluateLeavesSomebodyElsesReportAlone() throws IOException {
    Path output = folder.resolve("taken");
    Path theirs = Files.createDirectories(output.resolve("report")).resolve("index.html");
    Files.writeString(theirs, "theirs");

    assertThat(linkcov(evaluate(output)).refusal()).contains("already has");
    assertThat(theirs).hasContent("theirs");
  }

  @Test
  @Tag(Commands.SLOW)
  void paperDrawsItsThreeCases() throws IOException {
    Path output = folder.resolve("paper");
    linkcov(
            "paper",
            "--output",
            output,
            "--input",
            logs,
            "--seeds",
            1,
            "--set",
            AwkwardLogs.PERIODS,
            "--set",
            "sampler.burn-in=100",
            "--set",
            "sampler.draws=300")
        .succeeded();
    browser.open(output.resolve("report/index.html"));

    double divergence =
        Double.parseDouble(
            Files.readAllLines(output.resolve("case1-kl.csv")).get(1).split(",", -1)[2]);
    assertThat(Double.parseDouble(browser.texts("#divergence td.number").get(0)))
        .isBetween(divergence - 0.0005, divergence + 0.0005);
    assertThat(browser.texts("#figure-case1-matrices canvas")).hasSize(4);
    assertThat(browser.texts("#figure-case1-corr-2-11 canvas, #figure-case1-corr-3-12 canvas"))
        .hasSize(12);
    assertThat(browser.texts("#figure-case2-period-1 .chart canvas")).hasSize(2);
    assertThat(browser.texts("#figure-fan canvas")).hasSize(4);
    browser.assertClean();
  }

  private static void openRoute(String search) {
    browser.find("#search").sendKeys(search);
    browser.click("#routes a");
  }

  private static Object[] evaluate(Path output) {
    return new Object[] {
      "evaluate",
      "--store",
      store,
      "--input",
      logs,
      "--from",
      AwkwardLogs.SECOND_DAY,
      "--output",
      output
    };
  }
}
