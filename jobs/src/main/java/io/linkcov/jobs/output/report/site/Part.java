package io.linkcov.jobs.output.report.site;

import io.linkcov.jobs.store.Table;
import java.util.Arrays;
import java.util.List;

/** What a route's page takes from each large table. */
public enum Part {
  LINKS(Table.LINK_TIMES, "link", "mean:1 mean_lo:1 mean_hi:1 sd:1 trips_alone:0 variance_share:3"),
  PAIRS(
      Table.CORRELATIONS,
      "link_a link_b",
      "correlation:2 correlation_lo:2 correlation_hi:2 correlation_shrunk:2 chance_real:2"
          + " shrunk_lo:2 shrunk_hi:2"
          + " nonzero:0 trips_together:0 correlation_beyond_clock:2 chance_beyond_clock:2"),
  JOURNEYS(
      Table.JOURNEY_TIMES,
      "first_link last_link",
      "mean:0 sd:2 sd_if_independent:2 p05:0 p50:0 p85:0 p95:0"),
  TIME_OF_DAY(Table.TIME_OF_DAY, "minute link", "minute:0 mean:1"),
  SPREAD(
      Table.SPREAD,
      "dates",
      "sd:0 share_clock:2 share_street:2 share_bus:2 widening:2 widening_lo:3 widening_hi:2"
          + " whole_trips:0 dates:0"),
  RUNNING_TIMES(
      Table.RUNNING_TIMES,
      "minute first_link last_link",
      "minute:0 first_link:0 last_link:0 p50:0 p85:0 p95:0 scheduled:0 share_within_schedule:2"),
  PUNCTUALITY(Table.PUNCTUALITY, "link", "link:0 trips:0 early:3 on_time:3 late:3"),
  PUNCTUALITY_BY_HOUR(
      Table.PUNCTUALITY_BY_HOUR, "hour", "hour:0 visits:0 early:3 on_time:3 late:3");

  /** A column of the table, and the decimals that a page gets of it. */
  public record Measure(String name, int decimals) {}

  private final Table table;
  private final String order;
  private final String measures;

  /** Takes the columns that order a fit's rows, and those for the page as {@code name:decimals}. */
  Part(Table table, String order, String measures) {
    this.table = table;
    this.order = order;
    this.measures = measures;
  }

  public Table table() {
    return table;
  }

  public List<String> order() {
    return List.of(order.split(" ", -1));
  }

  public List<Measure> measures() {
    return Arrays.stream(measures.split(" ", -1))
        .map(measure -> measure.split(":", 2))
        .map(parts -> new Measure(parts[0], Integer.parseInt(parts[1])))
        .toList();
  }
}
