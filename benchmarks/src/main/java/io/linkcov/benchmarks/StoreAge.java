package io.linkcov.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A night in a store whose catalog has a year of snapshots, against the same night in one that has
 * only the window's. Each day has 2,880 files of one row, and each file the notices of 50 routes,
 * as a snapshot of 5,000 buses does. Few rows leave the catalog's own cost bare.
 */
record StoreAge(Bench bench) {
  private static final int FILES_A_DAY = 2880;
  private static final int ROUTES_WITH_NOTICES = 50;
  private static final int WINDOW = 28;
  private static final LocalDate TONIGHT = LocalDate.of(2026, 1, 1);

  void print() throws IOException, InterruptedException, SQLException {
    Path logs = Files.createDirectory(bench.folder().resolve("tonight"));
    for (int file = 0; file < FILES_A_DAY; file++) {
      Files.writeString(
          logs.resolve(TONIGHT + "-" + file + ".csv"),
          "route_id,trip_id,stop_id,arrival_time\n1,t%d,s%d,%s\n"
              .formatted(
                  file / 10,
                  file % 10,
                  TONIGHT
                      + " "
                      + DateTimeFormatter.ISO_LOCAL_TIME.format(
                          LocalTime.of(5, 0).plusSeconds(20L * file))));
    }
    Bench.header(
        "days in the store", "files", "the migration, s", "a night, s", "its live heap, MB");
    double young = night(WINDOW + 1);
    Bench.row("%nAfter a year, a night takes %.2f times as long.", night(365) / young);
  }

  private double night(int days) throws IOException, InterruptedException, SQLException {
    String store = "store" + days;
    writeFormatOne(Files.createDirectories(bench.folder().resolve(store).resolve("visits")), days);
    Files.createDirectories(bench.folder().resolve("nothing"));
    String prepare = "prepare --driver-memory 4g " + Bench.WATCH_MEMORY + " --store " + store;
    Bench.Cost migration = bench.linkcov(prepare + " --window 1 --input nothing");
    Bench.Cost night = bench.linkcov(prepare + " --window " + WINDOW + " --input tonight");
    Bench.row(
        "| %d | %,d | %.0f | %.0f | %d |",
        days, days * FILES_A_DAY, migration.seconds(), night.seconds(), night.mostLive());
    return night.seconds();
  }

  /** The layout of format 1 is fixed, so it can be written here without linkcov. */
  private void writeFormatOne(Path visits, int days) throws IOException, SQLException {
    int batch = days * FILES_A_DAY + 1;
    LocalDate first = TONIGHT.minusDays(days);
    Files.writeString(visits.resolveSibling("format"), "1\n");
    Bench.query(
        """
        COPY (SELECT '1' AS route_id, 't' || i // 10 AS trip_id, 's' || i %% 10 AS stop_id, DATE '%s' + (i // %d)::INT AS service_date,
          (service_date + INTERVAL 5 HOUR + to_seconds(20 * (i %% %2$d))) AT TIME ZONE 'UTC' AS arrival_time,
          0 AS utc_offset, false AS dated, (i + 1)::INT AS source, 2::BIGINT AS line, %d AS batch FROM range(%3$d - 1) AS files(i))
        TO '%s' (FORMAT parquet, PARTITION_BY (service_date, batch));
        SELECT 1
        """
            .formatted(first, FILES_A_DAY, batch, visits));
    String notices =
        IntStream.range(0, ROUTES_WITH_NOTICES)
            .mapToObj(
                route ->
                    """
                    {"code":"LAYOVER","route_id":"%d","count":1,"examples":[{"origin":{"file":"PATH","line":%d},"detail":"vehicle %2$d"}]}\
                    """
                        .formatted(route, 97 * route))
            .collect(Collectors.joining(","));
    try (BufferedWriter out = Files.newBufferedWriter(visits.resolve("_catalog.json"))) {
      out.write("{\"sources\":[");
      for (int file = 0; file < batch - 1; file++) {
        LocalDate date = first.plusDays(file / FILES_A_DAY);
        String path = "/data/gtfs-realtime/vehicle-positions/" + date + "/" + file + ".pb";
        out.write(
            """
            %s{"number":%d,"file":{"path":"file:%s","size":1,"modified":1},"settings":"","rows":1,"visits":{"%s":1},"service_dates":["%4$s"],"pruned_before":"","notices":[%s]}\
            """
                .formatted(
                    file == 0 ? "" : ",", file + 1, path, date, notices.replace("PATH", path)));
      }
      out.write(
          first
              .datesUntil(TONIGHT)
              .map(date -> "\"" + date + "\":[" + batch + "]")
              .collect(
                  Collectors.joining(
                      ",", "],\"batches\":{", "},\"next_number\":" + (batch + 1) + "}")));
    }
  }
}
