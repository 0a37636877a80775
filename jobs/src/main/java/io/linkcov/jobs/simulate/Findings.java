package io.linkcov.jobs.simulate;

import io.linkcov.align.FitKey;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Terminal;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.TextTable;
import io.linkcov.pattern.PatternId;
import io.linkcov.simulation.SimulatedCity;
import io.linkcov.visit.RouteDirection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Sets what a run found in a simulated city beside the truth. */
public final class Findings {
  private static final int SHOWN = 6;
  private static final int FAR = 4;

  private Findings() {}

  public static void print(SparkSession spark, Run run, SimulatedCity city, Terminal terminal) {
    Map<RouteDirection, SimulatedCity.Line> lines = new HashMap<>();
    IntStream.range(0, city.routes())
        .forEach(route -> city.lines(route).forEach(line -> lines.put(line.route(), line)));
    List<Row> pairs =
        run.read(spark, Table.CORRELATIONS).filter("correlation IS NOT NULL").collectAsList();
    ToDoubleFunction<Row> truth =
        row ->
            Objects.requireNonNull(lines.get(Keys.pattern(row).route()))
                .correlation(link(row, "link_a"), link(row, "link_b"));
    List<Row> shown =
        pairs.stream()
            .filter(
                row ->
                    Keys.of(row)
                        .equals(new FitKey(new PatternId("1", "0", 1), "weekday", "midday")))
            .toList();

    TextTable table = new TextTable("links", "", "found", "95% interval", "truth");
    for (boolean far : new boolean[] {true, false}) {
      shown.stream()
          .filter(row -> link(row, "link_b") - link(row, "link_a") >= FAR == far)
          .sorted(Comparator.comparingDouble(row -> -Math.abs(number(row, "correlation"))))
          .limit(SHOWN / 2)
          .forEach(
              row ->
                  table.add(
                      link(row, "link_a") + " and " + link(row, "link_b"),
                      far ? "far apart" : "near",
                      Text.format("%.2f", number(row, "correlation")),
                      Text.format(
                          "%5.2f to %5.2f",
                          number(row, "correlation_lo"), number(row, "correlation_hi")),
                      Text.format("%.2f", truth.applyAsDouble(row))));
    }
    long covered =
        pairs.stream()
            .filter(
                row ->
                    number(row, "correlation_lo") <= truth.applyAsDouble(row)
                        && truth.applyAsDouble(row) <= number(row, "correlation_hi"))
            .count();
    terminal.print(
        "%nThe strongest correlations on route 1, direction 0, at midday on weekdays:%n%n%s",
        table.toString().indent(2));
    terminal.print(
        "Over all %,d pairs in the city, %.1f%% of the 95%% intervals hold the truth.",
        pairs.size(), 100.0 * covered / pairs.size());
  }

  private static int link(Row row, String column) {
    return row.getInt(row.fieldIndex(column));
  }

  private static double number(Row row, String column) {
    return row.getDouble(row.fieldIndex(column));
  }
}
