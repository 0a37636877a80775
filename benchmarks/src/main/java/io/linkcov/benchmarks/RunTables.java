package io.linkcov.benchmarks;

import java.nio.file.Path;

/** A folder of tables, as DuckDB's SQL names them. */
record RunTables(Path folder) {
  static final String KEY = "route_id, direction, pattern, day_type, period";

  String table(String name) {
    return "(FROM read_parquet('"
        + folder.resolve(name).toString().replace("'", "''")
        + "/**/*.parquet'))";
  }

  /**
   * With each pattern's links, and a hash of its route and stops: its number may differ between
   * runs.
   */
  String byStops(String name) {
    return """
    (SELECT * FROM %s JOIN (
      SELECT route_id, direction, pattern, count(*) AS links, hash(route_id, direction, list([from_stop, to_stop] ORDER BY link)) AS stops
      FROM %s GROUP BY route_id, direction, pattern) USING (route_id, direction, pattern))
    """
        .formatted(table(name), table("links"));
  }

  /** The own trips that cover every link. */
  String wholeTrips() {
    return """
    SELECT stops, day_type, period, service_date, 60 * hour(start_time) + minute(start_time) AS minute, minute // 30 * 30 AS half_hour,
      list_sum([span.seconds FOR span IN spans]) AS seconds
    FROM %s WHERE NOT borrowed AND list_sum([span.last_link - span.first_link + 1 FOR span IN spans]) = links
    """
        .formatted(byStops("observations"));
  }

  /** Those of whole routes. */
  String runningTimes() {
    return "SELECT stops, day_type, minute AS half_hour, p50, p85, p95 FROM "
        + byStops("running_times")
        + " WHERE first_link = 1 AND last_link = links AND p50 IS NOT NULL";
  }
}
