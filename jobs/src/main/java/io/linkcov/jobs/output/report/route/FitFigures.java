package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.Columns;
import io.linkcov.jobs.output.report.site.Part;
import io.linkcov.jobs.store.Table;
import io.linkcov.timetable.schedule.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * What the charts of one fit draw. It is filled row by row, and without a posterior has only trips.
 *
 * @param pairs in the order (1, 2), (1, 3) … (2, 3) …
 * @param journeys in the order 1 to 1, 1 to 2 … 2 to 2 …
 * @param timeOfDay every link for one half hour, and then for the next
 * @param spread one row, or none
 */
record FitFigures(
    FitFacts facts,
    Columns links,
    Columns pairs,
    Columns journeys,
    Columns timeOfDay,
    Columns spread,
    Columns runningTimes,
    Columns punctuality,
    Columns punctualityByHour,
    List<Trace> traces,
    TripSample sources) {

  static FitFigures empty(FitFacts facts) {
    return new FitFigures(
        facts,
        new Columns(Part.LINKS),
        new Columns(Part.PAIRS),
        new Columns(Part.JOURNEYS),
        new Columns(Part.TIME_OF_DAY),
        new Columns(Part.SPREAD),
        new Columns(Part.RUNNING_TIMES),
        new Columns(Part.PUNCTUALITY),
        new Columns(Part.PUNCTUALITY_BY_HOUR),
        new ArrayList<>(),
        new TripSample());
  }

  /** Each table's rows must come in the order of their rank. */
  void add(Table table, Excerpt.Entry row) {
    double[] numbers = row.numbers();
    switch (table) {
      case LINK_TIMES -> links.add(numbers);
      case CORRELATIONS -> pairs.add(numbers);
      case JOURNEY_TIMES -> journeys.add(numbers);
      case TIME_OF_DAY -> timeOfDay.add(numbers);
      case SPREAD -> spread.add(numbers);
      case RUNNING_TIMES -> runningTimes.add(numbers);
      case PUNCTUALITY -> punctuality.add(numbers);
      case PUNCTUALITY_BY_HOUR -> punctualityByHour.add(numbers);
      case OBSERVATIONS -> sources.add(row.texts(), numbers);
      case TRACES ->
          traces.add(
              Trace.of(
                  (int) numbers[0],
                  (int) numbers[1],
                  row.texts().get(0),
                  (int) numbers[2],
                  Arrays.copyOfRange(numbers, 3, numbers.length)));
      default -> throw new IllegalArgumentException("no page shows " + table.id());
    }
  }

  static Stretch stretch(Columns runningTimes, int row) {
    return new Stretch(
        (int) runningTimes.get("first_link", row) - 1, (int) runningTimes.get("last_link", row));
  }

  /**
   * The trip as it is driven on one day type: the stretch that is the longest of most half hours. A
   * pattern may have stops that only other days serve.
   */
  static Stretch usualTrip(List<FitFigures> fits, int links) {
    Map<Double, Stretch> longest = new HashMap<>();
    for (FitFigures fit : fits) {
      Columns times = fit.runningTimes;
      IntStream.range(0, times.rows())
          .filter(row -> !Double.isNaN(times.get("p50", row)))
          .forEach(
              row ->
                  longest.merge(
                      times.get("minute", row),
                      stretch(times, row),
                      BinaryOperator.maxBy(Comparator.comparingInt(Stretch::links))));
    }
    return longest.values().stream()
        .sorted()
        .max(
            Comparator.<Stretch>comparingInt(one -> Collections.frequency(longest.values(), one))
                .thenComparingInt(Stretch::links))
        .orElse(new Stretch(0, links));
  }
}
