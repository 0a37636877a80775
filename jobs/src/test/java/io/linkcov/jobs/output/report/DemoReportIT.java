package io.linkcov.jobs.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The demo's report, made by the launcher and read from disk in Chromium. */
class DemoReportIT {
  /** The fit that route 1's page opens on: its first direction, in its busiest period. */
  private static final String FIRST_FIT =
      "route_id = '1' AND direction = '0' AND pattern = 1 AND period = 'midday'";

  /** Half of the last digit that a page shows of a correlation. */
  private static final double ROUNDING = 0.00501;

  @TempDir private static Path folder;
  private static Browser browser;
  private static final String OVERFLOW =
      "const page = document.documentElement; return page.scrollWidth - page.clientWidth";
  private static Path run;
  private static String printed;

  @BeforeAll
  static void runTheDemo() throws IOException, InterruptedException {
    browser = new Browser(folder);
    printed = Launcher.linkcov("demo", "--output", folder.resolve("demo")).run().succeeded().out();
    run = Results.latest(folder.resolve("demo/store")).folder();
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void openTheCityPage() throws IOException {
    browser.open(run.resolve("report/index.html"));
  }

  @AfterEach
  void noErrorAndNoNetwork() throws IOException {
    browser.assertClean();
  }

  @Test
  void theStrongestFarPairLeadsToItsNumbersInTheParquet() throws IOException {
    assertThat(printed).contains("Report  " + run.resolve("report/index.html"));
    double[] pair =
        query(
            "link_a, link_b, correlation_shrunk",
            "correlations",
            "nonzero AND link_b - link_a >= 4 AND trips_together >= 30 AND chance_real >= 0.95"
                + " ORDER BY abs(correlation_shrunk) DESC");

    browser.click("#far-pairs a");

    assertThat(browser.text("#pair h3"))
        .startsWith("Links " + (int) pair[0] + " and " + (int) pair[1] + ",");
    List<String> shown = browser.texts("#pair dt + dd");
    assertThat(number(shown.get(0))).isCloseTo(pair[2], within(ROUNDING));
    // Routes on one street may have the same pair, as strong to within the report's rounding.
    assertThat(
            new Results(run)
                .rows(
                    "SELECT trips_together FROM correlations WHERE link_a = %s AND link_b = %s AND abs(correlation_shrunk - %s) <= %s"
                        .formatted(pair[0], pair[1], pair[2], 2 * ROUNDING)))
        .contains(String.valueOf((int) number(shown.get(2))));
    assertThat(
            browser.requests().stream()
                .filter(address -> address.matches(".*/report/data/(?!map).*")))
        .as("two files of the city, and two of one view")
        .hasSize(4);
    assertThat(browser.inWindow("#pair")).isTrue();
  }

  @Test
  void aClickAndTheArrowKeysChooseAPairThatALinkBringsBack() {
    browser.click("#routes a");
    List<?> cell =
        (List<?>)
            browser.script(
                "return echarts.getInstanceByDom(document.getElementById('heat-map'))"
                    + ".convertToPixel('grid', [10, 4])");

    browser
        .pointAt(
            "#heat-map", ((Number) cell.get(0)).doubleValue(), ((Number) cell.get(1)).doubleValue())
        .click()
        .perform();
    assertThat(browser.text("#pair h3")).isEqualTo("Links 5 and 11, midday");
    browser.press(Keys.ARROW_RIGHT, Keys.ARROW_UP);
    browser.click("input[name=matrix][value=raw]");
    browser.open(browser.address());

    assertThat(browser.text("#pair h3")).isEqualTo("Links 4 and 12, midday");
    assertThat(browser.find("input[name=matrix][value=raw]").isSelected()).isTrue();
    double[] pair =
        query(
            "correlation, trips_together",
            "correlations",
            FIRST_FIT + " AND link_a = 4 AND link_b = 12");
    assertThat(number(browser.texts("#pair dt + dd").get(0))).isCloseTo(pair[0], within(ROUNDING));
    List<String> dots = browser.texts("#figure-pair-scatter .key");
    assertThat(number(dots.get(0).split(" ", -1)[0]))
        .as("own trips in the scatter plot")
        .isEqualTo(
            query(
                "count(*)",
                "observations",
                FIRST_FIT
                    + " AND NOT borrowed AND len([s FOR s IN spans IF s.first_link = s.last_link"
                    + " AND s.first_link IN (4, 12)]) = 2")[0]);
  }

  @Test
  void aJourneyBetweenTwoStopsHasTheTablesTimes() {
    browser.click("#routes a");
    browser.click("#from-stop option[value='3']");
    browser.click("#to-stop option[value='12']");

    double[] expected =
        query(
            "mean, p50, p85, p95, sd, sd_if_independent",
            "journey_times",
            FIRST_FIT + " AND first_link = 3 AND last_link = 11");
    double[] shown =
        browser.texts("#journey tr.current td.number").stream()
            .mapToDouble(DemoReportIT::seconds)
            .toArray();
    assertThat(shown).containsExactly(expected, within(0.506));
  }

  @Test
  void aRoutesPageOpensWithWhatItsTablesSay() {
    double[] slowest =
        query(
            "round(round(p50) / 60), round(scheduled / 60)",
            "running_times",
            "route_id = '1' AND direction = '0' AND first_link = 1 AND last_link = 18 ORDER BY p50"
                + " DESC");
    double largest =
        query("greatest(share_clock, share_street, share_bus)", "spread", FIRST_FIT)[0];

    browser.click("#routes a");

    assertThat(browser.text("#summary"))
        .contains(
            "takes %d minutes, where the timetable has %d"
                .formatted((int) slowest[0], (int) slowest[1]),
            "largest part of the variance, at " + Math.round(100 * largest) + "%");
    assertThat(browser.text("#summary"))
        .contains(
            "The whole route is "
                + Math.round(
                    query(
                        "100 * sum(trips * on_time) / sum(trips)", "punctuality", "route_id = '1'")[
                        0])
                + "% on time",
            "Fewest are on time at");
    assertThat(browser.texts("#stretch option")).hasSize(4);
    assertThat(printed).contains("85% of trips need", "the street");
  }

  @Test
  void theCityIsRankedByTheSureWideningOfManyTrips() {
    double[] surest =
        query(
            "widening_lo",
            "spread JOIN fits USING (route_id, direction, pattern, day_type, period)",
            "true ORDER BY (widening_lo - 1) * own_trips DESC");

    assertThat(browser.text("#spread td.number .note"))
        .startsWith("+" + Math.round(100 * (surest[0] - 1)) + "% to");
    assertThat(browser.text("#timetables")).contains("Tightest", "Lacks");
  }

  @Test
  void theMapsFollowTheHalfHourAndTheChosenLink() {
    String picture = "return document.querySelector(arguments[0] + ' .map canvas').toDataURL()";
    String painted = "#figure-city-map .map canvas[width]";
    browser.find(painted);
    Object rush = browser.script(picture, "#map");
    browser.find("#half-hour").sendKeys(Keys.HOME);
    assertThat(browser.script(picture, "#map")).isNotEqualTo(rush);
    assertThat(browser.text("#figure-city-map h3")).endsWith("Weekday, 00:00 to 00:30");

    browser.click("#routes a");
    browser.find("#where .map canvas[width]");
    Object shares = browser.script(picture, "#where");
    browser.click("#link option[value='2']");
    browser.find("#where .map canvas[width]");
    assertThat(browser.script(picture, "#where")).isNotEqualTo(shares);
    assertThat(browser.address()).contains("link=2");
  }

  @Test
  void theListOfRoutesLeadsWithRunningTimeAndPunctuality() {
    double onTime = query("sum(trips * on_time) / sum(trips)", "punctuality", "route_id = '1'")[0];
    double[] range =
        query(
            "min(p50), max(p50)",
            "running_times",
            "route_id = '1' AND first_link = 1 AND last_link = 18");

    List<String> cells = browser.texts("#routes tbody tr:first-child td.number");

    assertThat(60 * number(cells.get(0).replace(" min", ""))).isBetween(range[0], range[1]);
    assertThat(number(cells.get(2).replace("%", ""))).isCloseTo(100 * onTime, within(0.6));
  }

  @Test
  void theProposalsPageRanksTheRoutesAndShowsTheirBands() throws IOException {
    Results proposal = new Results(folder.resolve("demo/timetable"));
    List<String> ranked =
        proposal.rows(
            "SELECT route_id FROM trip_times GROUP BY ALL ORDER BY sum(on_time * if(timetable ="
                + " 'proposed', 1, -1)) DESC, route_id");
    double onTime =
        proposal.number("SELECT avg(on_time) FROM trip_times WHERE timetable = 'proposed'");
    browser.open(proposal.folder().resolve("report/index.html"));
    browser.resize(360);

    assertThat(browser.texts("#routes a")).isEqualTo(ranked);
    assertThat(browser.texts("dd").toString()).contains(Math.round(100 * onTime) + "%");
    assertThat(browser.script(OVERFLOW)).isEqualTo(0L);

    browser.click("#routes a");

    browser.find("#bands canvas");
    assertThat(browser.texts("#bands tbody tr"))
        .hasSize(
            (int)
                proposal.number(
                    "SELECT count(DISTINCT from_time) FROM time_bands WHERE direction = '0' AND"
                        + " route_id = '"
                        + ranked.get(0)
                        + "'"));
    assertThat(browser.script(OVERFLOW)).isEqualTo(0L);
  }

  @Test
  void routesCanBeSortedAndSearched() {
    assertThat(browser.texts("#routes a")).containsExactly("1", "2", "3");
    browser.click("#sort-links");
    assertThat(browser.texts("#routes a")).containsExactly("1", "3", "2");
    browser.press(Keys.ENTER);
    assertThat(browser.texts("#routes a")).containsExactly("2", "3", "1");
    browser.find("#search").sendKeys("cross 13");
    assertThat(browser.texts("#routes a")).containsExactly("2");
  }

  @Test
  void aFigureIsSavedAsAnImage() throws IOException, InterruptedException {
    browser.click("#routes a");
    browser.click("#save-periods");

    BufferedImage image = ImageIO.read(saved("linkcov-periods.png").toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    long red = Arrays.stream(pixels).filter(rgb -> ((rgb >> 16) & 255) > (rgb & 255) + 60).count();
    assertThat(red).as("more red than the legend alone has").isGreaterThan(pixels.length / 100);
  }

  @Test
  void bothPagesFitAPhone() {

    browser.resize(360);
    assertThat(browser.script(OVERFLOW)).isEqualTo(0L);
    browser.click("#routes a");
    browser.find("#heat-map canvas");
    assertThat(browser.script(OVERFLOW)).isEqualTo(0L);
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('.table')].filter(e => e.scrollWidth >"
                    + " e.clientWidth).length"))
        .as("tables that are cut off")
        .isEqualTo(0L);
  }

  @Test
  void anAddressCannotNameAScriptOutsideTheData() throws IOException {
    browser.open(run.resolve("report/route.html").toUri() + "#view=../outside");

    assertThat(browser.text("h1")).isEqualTo("Nothing to show");
    assertThat(browser.requests()).noneMatch(address -> address.endsWith("outside.js"));
  }

  @Test
  void aPairHasOneEstimateWithItsOwnIntervalAndChance() {
    browser.click("#routes a");
    browser.open(browser.address() + "&pair=2-9");
    double[] pair =
        query(
            "shrunk_lo, shrunk_hi, floor(100 * chance_real), correlation_beyond_clock, floor(100 *"
                + " chance_beyond_clock)",
            "correlations",
            FIRST_FIT + " AND link_a = 2 AND link_b = 9");
    String[] interval =
        browser.texts("#pair dd.note").get(0).replace("shrunk, ", "").split(" to ", -1);
    assertThat(new double[] {number(interval[0]), number(interval[1])})
        .containsExactly(Arrays.copyOf(pair, 2), within(ROUNDING));
    assertThat(browser.texts("#pair dt + dd").get(1)).endsWith((int) Math.min(99, pair[2]) + "%");
    browser.click("input[name=matrix][value=beyond]");
    assertThat(number(browser.texts("#pair dt + dd").get(0))).isCloseTo(pair[3], within(ROUNDING));
    assertThat(browser.texts("#pair dt + dd").get(1)).endsWith((int) Math.min(99, pair[4]) + "%");
  }

  @Test
  void aLinkLeadsBackToThePlaceAndTheChoices() {
    browser.click("#routes a");
    browser.click("input[name=period][value=night]");
    String inNewTab = browser.find("nav a[data-section=sampler]").getDomProperty("href");
    browser.scrollTo("#figure-pair-scatter");
    browser.open(browser.address());
    assertThat(browser.inWindow("#figure-pair-scatter")).isTrue();
    assertThat(browser.find("#sampler details").getDomAttribute("open")).isNull();
    browser.open(inNewTab);
    assertThat(browser.inWindow("#sampler")).isTrue();
    assertThat(browser.text("#sampler tr.current")).startsWith("Night");
  }

  @Test
  void chartsAndTablesFitTheSheetWhichNamesItsRouteAndDayType() throws IOException {
    String tooWide =
        "return [document.querySelector('.sheet').textContent, [...document.querySelectorAll('main"
            + " canvas, main table')].filter(e => e.checkVisibility() &&"
            + " e.getBoundingClientRect().right > 718).length]";
    browser.click("#routes a");
    assertThat(browser.whilePrinting(tooWide).toString())
        .contains("Weekday", "Route 1")
        .endsWith(", 0]");
    assertThat(browser.find("#figure-running canvas").getSize().width)
        .as("and afterwards")
        .isGreaterThan(1000);

    browser.open(folder.resolve("demo/timetable/report/index.html"));
    browser.click("#routes a");
    browser.find("#bands canvas");
    // As a route with many timing points has it.
    browser.script(
        "for (const row of document.querySelector('#bands table').rows) { for (let i = 0; i < 30;"
            + " i++) { row.append(row.lastChild.cloneNode(true)); } }");
    assertThat(browser.whilePrinting(tooWide).toString())
        .contains("Weekday", "Route ")
        .endsWith(", 0]");
    assertThat(
            browser.whilePrinting(
                "return document.querySelectorAll('.part th:not(:first-child)').length"))
        .isEqualTo(browser.texts("#bands th").size() - 1L);
  }

  @Test
  void theKeyboardReachesEachChartsFiguresAndSavesThem() throws IOException, InterruptedException {
    browser.click("#routes a");
    browser.find("#numbers-running").sendKeys(Keys.ENTER);
    browser.find("#csv-running");
    browser.press(Keys.TAB, Keys.ENTER);
    double first =
        query(
            "p50 / 60",
            "running_times",
            "route_id = '1' AND direction = '0' AND first_link = 1 AND last_link = 18 ORDER BY"
                + " minute")[0];
    assertThat(number(Files.readAllLines(saved("linkcov-running.csv")).get(1).split(",", -1)[1]))
        .isCloseTo(first, within(0.01));
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('.chart, .map')].filter(chart =>"
                    + " !(chart.figures()[1]?.length > 1)).length"))
        .isEqualTo(0L);
  }

  @Test
  void aComparisonLeadsWithItsCorridor() throws IOException {
    Path output = folder.resolve("changes");
    String sentence =
        Commands.linkcov(
                "compare",
                "--store",
                folder.resolve("demo/store"),
                "--gtfs",
                folder.resolve("demo/gtfs"),
                "--before=2026-03-02..2026-03-04",
                "--after=2026-03-05..2026-03-06",
                "--corridor=1003..1006",
                "--output",
                output)
            .succeeded()
            .out()
            .lines()
            .findFirst()
            .orElseThrow();
    browser.open(output.resolve("report/index.html"));
    assertThat(browser.text("#summary p")).endsWith(sentence.substring(sentence.indexOf(": ")));
    browser.click("#numbers-corridor-1");
    browser.find("#csv-corridor-1");
    assertThat(browser.texts("#figure-corridor-1 td:nth-child(2)"))
        .containsExactly("Before", "Before", "Before", "After", "After");
    browser.find("#figure-changes canvas[width]");
  }

  private static Path saved(String name) throws IOException, InterruptedException {
    Path file = folder.resolve(name);
    Instant deadline = Instant.now().plus(Browser.PATIENCE);
    while (!(Files.exists(file) && Files.size(file) > 0) && Instant.now().isBefore(deadline)) {
      Thread.sleep(50);
    }
    return file;
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace('−', '-').replace(",", ""));
  }

  /** Of "95 s" or "2 min 05 s". */
  private static double seconds(String text) {
    String[] words = text.split(" ", -1);
    return words.length == 2 ? number(words[0]) : 60 * number(words[0]) + number(words[2]);
  }

  /** The first row, as DuckDB reads it. */
  private static double[] query(String columns, String table, String where) {
    String first =
        new Results(run).rows("SELECT " + columns + " FROM " + table + " WHERE " + where).get(0);
    return Arrays.stream(first.split("\\|", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
