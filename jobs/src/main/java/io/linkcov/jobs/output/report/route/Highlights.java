package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.Columns;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.timetable.schedule.Stretch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** What the city page may show of one view. Only fits that converged have a say in its findings. */
public record Highlights(
    String route,
    Service service,
    List<Journey> journeys,
    List<FarPair> farPairs,
    List<Allowance> tight,
    List<Allowance> slack)
    implements Serializable {
  /** Nearer links share a queue or a signal, so that their correlation surprises nobody. */
  public static final int FAR_LINKS = 4;

  /** With fewer trips, a finding leans on the prior more than a headline should. */
  public static final int MIN_TRIPS = 30;

  public static final double MIN_CHANCE = 0.95;

  /** A weaker correlation may be real, but is no news. */
  public static final double MIN_SIZE = 0.1;

  /** The length of each list. */
  public static final int HEADLINES = 10;

  /**
   * How a view's buses run. The times are medians over its half hours, or NaN.
   *
   * @param seconds the whole route's {@code p50}
   * @param spread what {@code p95} adds to that
   * @param visits those to timing points that have a scheduled time
   */
  public record Service(
      View.Title view,
      String from,
      String to,
      int trips,
      double seconds,
      double spread,
      double visits,
      double onTime)
      implements Serializable {}

  /** A fit's row of {@code spread}. The shares are null where the days were too few. */
  public record Journey(
      View.Title view,
      String period,
      int trips,
      double widening,
      double wideningLo,
      double wideningHi,
      @Nullable Number shareClock,
      @Nullable Number shareStreet,
      @Nullable Number shareBus)
      implements Serializable {
    /** By the widening that is sure, times the trips that it affects. */
    public static final Comparator<Journey> WEIGHTIEST_FIRST =
        Comparator.comparingDouble(journey -> (1 - journey.wideningLo) * journey.trips);
  }

  /** A row of {@code running_times} for the whole route, with a scheduled time. */
  public record Allowance(
      View.Title view, int minute, double p50, double p95, double scheduled, double share)
      implements Serializable {
    /** By the time that is lacking, since shares near zero all look alike. */
    public static final Comparator<Allowance> TIGHTEST_FIRST =
        Comparator.comparingDouble(allowance -> allowance.scheduled - allowance.p50);

    public static final Comparator<Allowance> SLACKEST_FIRST =
        Comparator.comparingDouble(allowance -> allowance.p95 - allowance.scheduled);
  }

  /** The stops are the two of the earlier link, and then the two of the later. */
  public record FarPair(
      View.Title view,
      String period,
      int a,
      int b,
      List<String> stops,
      double shrunk,
      @Nullable Number beyond,
      int tripsTogether)
      implements Serializable {
    double strength() {
      return Math.abs(shrunk);
    }
  }

  static Highlights of(View view, Stretch trip, List<FitFigures> fits) {
    List<Journey> journeys = new ArrayList<>();
    List<FarPair> pairs = new ArrayList<>();
    List<Allowance> allowances = new ArrayList<>();
    for (FitFigures fit : fits) {
      if (fit.facts().converged()) {
        addJourney(view, fit, journeys);
        addAllowances(view, trip, fit, allowances);
        addFarPairs(view, fit, pairs);
      }
    }
    return new Highlights(
        view.title().route(),
        service(view, trip, fits),
        journeys.stream().min(Journey.WEIGHTIEST_FIRST).stream().toList(),
        strongest(pairs, HEADLINES),
        allowances.stream()
            .filter(each -> each.scheduled < each.p50)
            .min(Allowance.TIGHTEST_FIRST)
            .stream()
            .toList(),
        allowances.stream()
            .filter(each -> each.scheduled > each.p95)
            .min(Allowance.SLACKEST_FIRST)
            .stream()
            .toList());
  }

  /** A pair that stands out in several periods counts once, in its strongest. */
  public static List<FarPair> strongest(List<FarPair> pairs, int most) {
    Set<List<Object>> seen = new HashSet<>();
    return pairs.stream()
        .sorted(Comparator.comparingDouble(FarPair::strength).reversed())
        .filter(pair -> seen.add(List.of(pair.view.route(), pair.stops)))
        .limit(most)
        .toList();
  }

  private static Service service(View view, Stretch trip, List<FitFigures> fits) {
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    DescriptiveStatistics spread = new DescriptiveStatistics();
    double visits = 0;
    double onTime = 0;
    for (FitFigures fit : fits) {
      Columns times = fit.runningTimes();
      for (int row = 0; row < times.rows(); row++) {
        if (FitFigures.stretch(times, row).equals(trip) && !Double.isNaN(times.get("p50", row))) {
          seconds.addValue(times.get("p50", row));
          spread.addValue(times.get("p95", row) - times.get("p50", row));
        }
      }
      Columns stops = fit.punctuality();
      for (int row = 0; row < stops.rows(); row++) {
        visits += stops.get("trips", row);
        onTime += stops.get("trips", row) * stops.get("on_time", row);
      }
    }
    return new Service(
        view.title(),
        view.stops().get(trip.from()),
        view.stops().get(trip.to()),
        fits.stream().mapToInt(fit -> fit.facts().ownTrips()).sum(),
        seconds.getPercentile(50),
        spread.getPercentile(50),
        visits,
        onTime);
  }

  private static void addJourney(View view, FitFigures fit, List<Journey> journeys) {
    Columns spread = fit.spread();
    if (spread.rows() > 0 && !Double.isNaN(spread.get("widening", 0))) {
      journeys.add(
          new Journey(
              view.title(),
              fit.facts().period(),
              fit.facts().ownTrips(),
              spread.get("widening", 0),
              spread.get("widening_lo", 0),
              spread.get("widening_hi", 0),
              Rounded.of(spread.get("share_clock", 0), 2),
              Rounded.of(spread.get("share_street", 0), 2),
              Rounded.of(spread.get("share_bus", 0), 2)));
    }
  }

  private static void addAllowances(
      View view, Stretch trip, FitFigures fit, List<Allowance> allowances) {
    Columns times = fit.runningTimes();
    for (int row = 0; fit.facts().ownTrips() >= MIN_TRIPS && row < times.rows(); row++) {
      if (FitFigures.stretch(times, row).equals(trip)
          && !Double.isNaN(times.get("share_within_schedule", row))) {
        allowances.add(
            new Allowance(
                view.title(),
                (int) times.get("minute", row),
                times.get("p50", row),
                times.get("p95", row),
                times.get("scheduled", row),
                times.get("share_within_schedule", row)));
      }
    }
  }

  private static void addFarPairs(View view, FitFigures fit, List<FarPair> found) {
    Columns pairs = fit.pairs();
    List<String> stops = view.stops();
    int links = view.title().links();
    int row = 0;
    for (int a = 1; a <= links; a++) {
      for (int b = a + 1; b <= links; b++, row++) {
        if (b - a >= FAR_LINKS
            && pairs.get("nonzero", row) == 1
            && Math.abs(pairs.get("correlation_shrunk", row)) >= MIN_SIZE
            && pairs.get("chance_real", row) >= MIN_CHANCE
            && pairs.get("trips_together", row) >= MIN_TRIPS) {
          found.add(
              new FarPair(
                  view.title(),
                  fit.facts().period(),
                  a,
                  b,
                  List.of(stops.get(a - 1), stops.get(a), stops.get(b - 1), stops.get(b)),
                  pairs.get("correlation_shrunk", row),
                  Rounded.of(pairs.get("correlation_beyond_clock", row), 2),
                  (int) pairs.get("trips_together", row)));
        }
      }
    }
  }
}
