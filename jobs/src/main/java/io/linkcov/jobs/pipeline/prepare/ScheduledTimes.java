package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.FeedSchedule;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.check.MeasuredLinks;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The rows of {@code scheduled_times}. A log's own scheduled times come before a feed's. */
record ScheduledTimes(
    Cluster cluster, Survey survey, Settings settings, Map<PatternId, MeasuredLinks> measured) {
  List<Row> rows(Dataset<Row> visits, JavaRDD<Trip> trips, Timetable timetable) {
    boolean inLogs = !visits.filter("scheduled_arrival IS NOT NULL").isEmpty();
    Function<Network, Map<Allowances.Day, List<Stretch>>> stretchesOn =
        network ->
            (inLogs ? logged(trips, network) : new Allowances())
                .orElse(
                    FeedSchedule.of(
                        timetable, network, settings.calendar(), survey.tripsByDate().keySet()))
                .stretches();
    List<Row> rows = new ArrayList<>();
    withMeasuredParts(stretchesOn)
        .forEach(
            (day, stretches) ->
                stretches.forEach(
                    stretch ->
                        rows.add(
                            RowFactory.create(
                                day.pattern().routeId(),
                                day.pattern().direction(),
                                day.pattern().number(),
                                day.dayType(),
                                stretch.minute(),
                                stretch.firstLink(),
                                stretch.lastLink(),
                                stretch.seconds()))));
    return rows;
  }

  /** Where a link at an end has no time, the part that has one gets a running time of its own. */
  private Map<Allowances.Day, List<Stretch>> withMeasuredParts(
      Function<Network, Map<Allowances.Day, List<Stretch>>> stretchesOn) {
    Map<Allowances.Day, List<Stretch>> all = new HashMap<>(stretchesOn.apply(survey.network()));
    List<StopPattern> patterns = survey.network().patterns();
    if (patterns.stream().noneMatch(pattern -> links(pattern).partOf(pattern))) {
      return all;
    }
    stretchesOn
        .apply(new Network(patterns.stream().map(this::measuredPart).toList()))
        .forEach(
            (day, stretches) -> {
              MeasuredLinks links = measured.get(day.pattern());
              if (links != null) {
                Stream<Stretch> whole =
                    stretches.stream()
                        .filter(
                            stretch ->
                                stretch.firstLink() == 1
                                    && stretch.lastLink() == links.last() - links.first() + 1)
                        .map(
                            stretch ->
                                new Stretch(
                                    stretch.minute(),
                                    links.first(),
                                    links.last(),
                                    stretch.seconds()));
                List<Stretch> known = all.getOrDefault(day, List.of());
                all.put(
                    day,
                    Stream.concat(
                            known.stream(),
                            whole.filter(
                                stretch ->
                                    known.stream()
                                        .noneMatch(
                                            other ->
                                                other.minute() == stretch.minute()
                                                    && other.firstLink() == stretch.firstLink()
                                                    && other.lastLink() == stretch.lastLink())))
                        .toList());
              }
            });
    return all;
  }

  private MeasuredLinks links(StopPattern pattern) {
    return measured.getOrDefault(pattern.id(), new MeasuredLinks(1, pattern.links()));
  }

  private StopPattern measuredPart(StopPattern pattern) {
    MeasuredLinks links = links(pattern);
    return !links.partOf(pattern)
        ? pattern
        : new StopPattern(
            pattern.id(),
            new StopOrder(pattern.stops().subList(links.first() - 1, links.last() + 1)),
            List.copyOf(pattern.names().subList(links.first() - 1, links.last() + 1)),
            pattern.byDepartures(),
            pattern.layovers());
  }

  /** Aligning the trips has already counted their notices. */
  private Allowances logged(JavaRDD<Trip> trips, Network patterns) {
    Broadcast<Network> network = cluster.context().broadcast(patterns);
    ServiceCalendar calendar = settings.calendar();
    TripRules rules = settings.rules();
    return trips.aggregate(
        new Allowances(),
        (sums, trip) ->
            network
                .value()
                .nearest(trip)
                .map(pattern -> sums.add(Course.of(trip, pattern, rules, new Notices()), calendar))
                .orElse(sums),
        Allowances::addAll);
  }
}
