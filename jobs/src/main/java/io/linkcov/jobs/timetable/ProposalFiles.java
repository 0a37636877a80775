package io.linkcov.jobs.timetable;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Csv;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.timetable.comparison.Band;
import io.linkcov.timetable.comparison.Comparison;
import io.linkcov.timetable.comparison.DayOutcome;
import io.linkcov.timetable.comparison.PatternTrial;
import io.linkcov.timetable.comparison.Plan;
import io.linkcov.timetable.fleet.BlockTrip;
import io.linkcov.timetable.fleet.Turn;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Prediction;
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

/** The tables of {@code timetable}, and the one for a spreadsheet. */
public final class ProposalFiles {
  public static final String CSV = Table.TIME_BANDS.id() + ".csv";

  private ProposalFiles() {}

  /** All but {@code trip_times}. */
  public static void write(Cluster cluster, Trials trials, Path output) {
    Comparison all = trials.comparison();
    List<Row> bands =
        all.days().stream()
            .flatMap(day -> bands(day, trials.network().pattern(day.pattern())).stream())
            .toList();
    TableFiles tables = new TableFiles(cluster, output);
    tables.write(Table.TIME_BANDS, bands);
    tables.write(
        Table.FLEET,
        all.needs().stream()
            .map(
                need ->
                    row(
                        need.plan().id(),
                        need.route(),
                        need.dayType(),
                        need.fleet().peakBuses(),
                        need.fleet().runningHours(),
                        need.fleet().layoverHours()))
            .toList());
    tables.write(
        Table.SHORT_LAYOVERS,
        all.plans().stream()
            .flatMap(plan -> all.shortTurns(plan).stream().map(turn -> shortTurn(plan, turn)))
            .toList());
    tables.write(
        Table.BROKEN_TRANSFERS,
        all.plans().stream()
            .flatMap(
                plan ->
                    all.brokenTransfers(plan).stream()
                        .map(
                            pair ->
                                row(
                                    plan.id(),
                                    pair.fromTrip(),
                                    pair.toTrip(),
                                    pair.stop(),
                                    pair.secondsShort())))
            .toList());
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

  private static Row shortTurn(Plan plan, Turn turn) {
    BlockTrip trip = turn.trip();
    return row(
        plan.id(),
        turn.dayType(),
        turn.block(),
        trip.route(),
        trip.tripId(),
        turn.next().tripId(),
        turn.layover(),
        Double.isNaN(trip.needed()) ? null : (int) Math.ceil(trip.needed()));
  }

  static List<Row> tripTimes(StopPattern pattern, PatternTrial trial) {
    PatternId id = pattern.id();
    List<Row> rows = new ArrayList<>();
    for (Plan plan : Plan.values()) {
      for (Prediction prediction : trial.predictions(plan).values()) {
        TimetabledTrip trip = prediction.trip();
        int[] points = trip.timingPoints();
        for (int stop : points) {
          PunctualVisits shares = prediction.shares().get(stop);
          rows.add(
              row(
                  plan.id(),
                  id.routeId(),
                  id.direction(),
                  id.number(),
                  prediction.service().dayType(),
                  trip.id(),
                  trip.start(),
                  pattern.stops().get(stop),
                  stop + 1,
                  (stop == points[0] ? trip.at(stop).departure() : trip.dueAt(stop)) - trip.start(),
                  shares == null ? null : shares.early(),
                  shares == null ? null : shares.onTime(),
                  shares == null ? null : shares.late()));
        }
      }
    }
    return rows;
  }

  private static List<Row> bands(DayOutcome day, StopPattern pattern) {
    PatternId id = pattern.id();
    List<Row> rows = new ArrayList<>();
    for (Band band : day.of(Plan.PROPOSED).bands()) {
      for (Band.Leg leg : band.legs()) {
        Stretch stretch = leg.stretch();
        Double measured = leg.measured();
        rows.add(
            Keys.row(
                id,
                day.dayType(),
                clock(band.from()),
                clock(band.to()),
                pattern.stops().get(stretch.from()),
                pattern.stops().get(stretch.to()),
                leg.current(),
                leg.seconds(),
                stretch.to() == band.whole().stretch().to() ? band.layover() : null,
                pattern.stops().get(band.whole().stretch().from()),
                name(pattern, stretch.from()),
                name(pattern, stretch.to()),
                leg.seen(),
                measured == null ? null : Math.rint(10 * measured) / 10,
                band.dates(),
                clock(band.last())));
      }
    }
    return rows;
  }

  private static Row row(@Nullable Object... values) {
    return RowFactory.create(values);
  }

  private static @Nullable String name(StopPattern pattern, int stop) {
    return pattern.names().get(stop).isEmpty() ? null : pattern.names().get(stop);
  }

  private static String clock(int second) {
    return Text.format("%02d:%02d", second / 3600, second / 60 % 60);
  }
}
