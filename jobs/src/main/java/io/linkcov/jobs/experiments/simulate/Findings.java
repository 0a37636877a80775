package io.linkcov.jobs.experiments.simulate;

import static org.apache.spark.sql.functions.col;

import io.linkcov.experiments.simulation.LineTruth;
import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.PatternId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Sets what a run found in a simulated city beside the truth. */
public final class Findings {
  private static final PatternId SHOWN = new PatternId("1", "0", 1);
  private static final String OF_SHOWN =
      "route_id = '1' AND direction = '0' AND pattern = 1 AND day_type = 'weekday'";
  private static final int SHOWN_PAIRS = 3;
  private static final int FAR = 4;

  private final SparkSession spark;
  private final Run run;
  private final ServiceCalendar calendar;
  private final Map<RouteDirection, SimulatedCity.Line> lines = new HashMap<>();
  private final Map<FitKey, LineTruth> truths = new HashMap<>();

  private Findings(SparkSession spark, Run run, SimulatedCity city) {
    this.spark = spark;
    this.run = run;
    calendar = run.manifest().toSettings().calendar();
    IntStream.range(0, city.routes())
        .forEach(route -> city.lines(route).forEach(line -> lines.put(line.route(), line)));
  }

  public static void print(SparkSession spark, Run run, SimulatedCity city, Terminal terminal) {
    Findings findings = new Findings(spark, run, city);
    terminal.print(
        "%nHow much time route 1 needs in direction 0, in minutes:%n%n%s",
        findings.runningTimes().toString().indent(2));
    terminal.print(
        "Why its journey varies, with the truth in brackets. Five days give only a rough"
            + " share:%n%n%s",
        findings.causes().toString().indent(2));
    List<Row> pairs =
        run.read(spark, Table.CORRELATIONS).filter("correlation IS NOT NULL").collectAsList();
    terminal.print(
        "The strongest correlations on route 1, direction 0, at midday on weekdays:%n%n%s",
        findings.strongest(pairs).toString().indent(2));
    long covered =
        pairs.stream()
            .filter(
                row ->
                    number(row, "shrunk_lo") <= findings.correlation(row)
                        && findings.correlation(row) <= number(row, "shrunk_hi"))
            .count();
    terminal.print(
        "Over all %,d pairs in the city, %.1f%% of the 95%% intervals hold the truth.",
        pairs.size(), 100.0 * covered / pairs.size());
  }

  private SimulatedCity.Line line(PatternId pattern) {
    return Objects.requireNonNull(lines.get(pattern.route()));
  }

  private LineTruth truth(Row row) {
    return truths.computeIfAbsent(
        Keys.of(row),
        key ->
            new LineTruth(
                line(key.pattern()), start -> calendar.period(start).equals(key.period())));
  }

  private TextTable runningTimes() {
    TextTable table =
        new TextTable(
            "leaving", "timetable", "85% of trips need", "truth", "can keep the timetable");
    for (Row row :
        run.read(spark, Table.RUNNING_TIMES)
            .filter(
                OF_SHOWN
                    + " AND time IN ('06:00', '07:30', '12:00', '17:00') AND first_link = 1 AND"
                    + " share_within_schedule IS NOT NULL")
            .filter(col("last_link").equalTo(line(SHOWN).links()))
            .orderBy("minute")
            .collectAsList()) {
      LineTruth truth =
          new LineTruth(
              line(SHOWN),
              start ->
                  start.toSecondOfDay() / 60 / Allowances.MINUTES
                      == whole(row, "minute") / Allowances.MINUTES);
      table.add(
          row.<String>getAs("time"),
          minutes(number(row, "scheduled")),
          minutes(number(row, "p85")),
          minutes(truth.quantile(0.85)),
          share(number(row, "share_within_schedule")));
    }
    return table;
  }

  private TextTable causes() {
    TextTable table =
        new TextTable("period", "the clock", "the street", "the bus", "wider than independence");
    for (Row row :
        run.read(spark, Table.SPREAD)
            .filter(OF_SHOWN + " AND share_clock IS NOT NULL")
            .orderBy("period")
            .collectAsList()) {
      LineTruth.Variances parts = truth(row).ofJourney();
      table.add(
          Keys.of(row).period(),
          beside(number(row, "share_clock"), parts.clock() / parts.total()),
          beside(number(row, "share_street"), parts.street() / parts.total()),
          beside(number(row, "share_bus"), parts.bus() / parts.total()),
          beside(number(row, "widening") - 1, truth(row).widening() - 1));
    }
    return table;
  }

  private TextTable strongest(List<Row> pairs) {
    TextTable table = new TextTable("links", "", "shrunk", "95% interval", "chance real", "truth");
    for (boolean far : new boolean[] {true, false}) {
      pairs.stream()
          .filter(row -> Keys.of(row).equals(new FitKey(SHOWN, "weekday", "midday")))
          .filter(row -> whole(row, "link_b") - whole(row, "link_a") >= FAR == far)
          .sorted(Comparator.comparingDouble(row -> -Math.abs(number(row, "correlation_shrunk"))))
          .limit(SHOWN_PAIRS)
          .forEach(
              row ->
                  table.add(
                      whole(row, "link_a") + " and " + whole(row, "link_b"),
                      far ? "far apart" : "near",
                      Text.format("%.2f", number(row, "correlation_shrunk")),
                      Text.format(
                          "%5.2f to %5.2f", number(row, "shrunk_lo"), number(row, "shrunk_hi")),
                      share(number(row, "chance_real")),
                      Text.format("%.2f", correlation(row))));
    }
    return table;
  }

  private double correlation(Row pair) {
    return truth(pair).correlation(whole(pair, "link_a"), whole(pair, "link_b"));
  }

  private static String minutes(double seconds) {
    return Text.format("%.1f", seconds / 60);
  }

  private static String share(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String beside(double found, double truth) {
    return Text.format("%4s (%s)", share(found), share(truth));
  }

  private static int whole(Row row, String column) {
    return row.getInt(row.fieldIndex(column));
  }

  private static double number(Row row, String column) {
    return row.getDouble(row.fieldIndex(column));
  }
}
