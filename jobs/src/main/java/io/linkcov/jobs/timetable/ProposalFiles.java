package io.linkcov.jobs.timetable;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Csv;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.timetable.proposal.Band;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Writes the small tables of {@code timetable}, and the one for a spreadsheet. */
public final class ProposalFiles {
  public static final String CSV = Table.TIME_BANDS.id() + ".csv";

  private ProposalFiles() {}

  public static void write(Cluster cluster, Trials trials, Path output) {
    List<Row> bands =
        trials.days().stream()
            .flatMap(day -> rows(day, trials.network().pattern(day.pattern())).stream())
            .toList();
    TableFiles tables = new TableFiles(cluster, output);
    tables.write(Table.TIME_BANDS, bands);
    tables.write(
        Table.SHORT_LAYOVERS,
        trials.shortLayovers().stream().map(ShortLayovers.Found::row).toList());
    String text =
        Stream.concat(
                Stream.of(String.join(",", Table.TIME_BANDS.schema().fieldNames())),
                bands.stream().map(ProposalFiles::line))
            .collect(Collectors.joining("\r\n", "", "\r\n"));
    // Without the mark, Excel would take accents for another encoding.
    cluster
        .storage()
        .replace(
            new Path(output, CSV),
            text.chars().allMatch(letter -> letter < 128) ? text : "\uFEFF" + text);
  }

  private static String line(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(row::get)
        .map(
            cell ->
                cell instanceof String text ? Csv.text(text) : cell == null ? "" : cell.toString())
        .collect(Collectors.joining(","));
  }

  private static List<Row> rows(DayOutcome day, StopPattern pattern) {
    PatternId id = pattern.id();
    List<Row> rows = new ArrayList<>();
    for (Band band : day.bands()) {
      for (Band.Leg leg : band.legs()) {
        Stretch stretch = leg.stretch();
        boolean last = leg.equals(band.legs().get(band.legs().size() - 1));
        @Nullable Object[] values = {
          id.routeId(),
          id.direction(),
          id.number(),
          day.dayType(),
          clock(band.from()),
          clock(band.to()),
          pattern.stops().get(stretch.from()),
          pattern.stops().get(stretch.to()),
          leg.current(),
          leg.proposed(),
          last && !Double.isNaN(band.layover()) ? (int) band.layover() : null,
          pattern.stops().get(band.legs().get(0).stretch().from()),
          name(pattern, stretch.from()),
          name(pattern, stretch.to())
        };
        rows.add(RowFactory.create(values));
      }
    }
    return rows;
  }

  private static @Nullable String name(StopPattern pattern, int stop) {
    return pattern.names().get(stop).isEmpty() ? null : pattern.names().get(stop);
  }

  private static String clock(int second) {
    return Text.format("%02d:%02d", second / 3600, second / 60 % 60);
  }
}
