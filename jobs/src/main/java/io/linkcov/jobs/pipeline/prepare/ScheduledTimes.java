package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.FeedSchedule;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.Timetable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The rows of {@code scheduled_times}. A log's own scheduled times come before a feed's. */
record ScheduledTimes(Cluster cluster, Survey survey, Settings settings) {

  List<Row> rows(Dataset<Row> visits, JavaRDD<Trip> trips, Timetable timetable) {
    Allowances ofFeeds =
        FeedSchedule.of(
            timetable, survey.network(), settings.calendar(), survey.tripsByDate().keySet());
    Allowances ofLogs =
        visits.filter("scheduled_arrival IS NOT NULL").isEmpty() ? new Allowances() : logged(trips);
    List<Row> rows = new ArrayList<>();
    ofLogs
        .orElse(ofFeeds)
        .stretches()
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

  /** Aligning the trips has already counted their notices. */
  private Allowances logged(JavaRDD<Trip> trips) {
    Broadcast<Network> network = cluster.context().broadcast(survey.network());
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
