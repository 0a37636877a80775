package io.linkcov.analysis.context;

import io.linkcov.analysis.pool.PairSums;
import io.linkcov.analysis.pool.PooledPriors;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.street.DailyMeans;
import io.linkcov.analysis.street.DatedTrip;
import io.linkcov.analysis.street.Passages;
import io.linkcov.analysis.street.StreetModel;
import io.linkcov.analysis.traffic.Replay;
import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.model.Observation;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One pattern's trips, own and borrowed, studied together before any of its fits is sampled. */
public final class PatternContext {
  private final int links;
  private final List<AlignedTrip> trips;
  private final List<Observation> observations;
  private final StreetModel streets;
  private final Replay replay;

  /** Takes the trips in {@link AlignedTrip#ORDER}. */
  public PatternContext(int links, List<AlignedTrip> trips) {
    this.links = links;
    this.trips = trips;
    observations = trips.stream().map(AlignedTrip::observation).toList();
    streets =
        StreetModel.of(links, IntStream.range(0, trips.size()).mapToObj(this::dated).toList());
    replay = new Replay(streets);
  }

  private DatedTrip dated(int place) {
    AlignedTrip trip = trips.get(place);
    return new DatedTrip(
        trip.key().dayType(), trip.serviceDate(), trip.start(), observations.get(place));
  }

  /** What its trips show of how much the buses ahead tell. */
  public TrafficRegression lessons() {
    return TrafficRegression.of(replay);
  }

  /** Each link that its own trips drive, through each type of day. */
  public List<LinkProfile> profiles() {
    return streets.dayTypes().stream()
        .flatMap(dayType -> LinkProfile.of(streets, dayType).stream())
        .toList();
  }

  /**
   * The contexts of some of its fits. Those without an own trip have none.
   *
   * @param pooled whether periods lend each other their correlations
   */
  public Map<FitKey, FitContext> ofFits(Predicate<FitKey> wanted, boolean pooled) {
    SortedMap<FitKey, List<Integer>> places =
        IntStream.range(0, trips.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    place -> trips.get(place).key(), TreeMap::new, Collectors.toList()));
    if (places.keySet().stream().noneMatch(wanted)) {
      return Map.of();
    }
    List<PeriodTrips> periods =
        places.entrySet().stream()
            .map(fit -> PeriodTrips.of(fit.getKey(), fit.getValue(), trips, observations, streets))
            .toList();
    PooledPriors asLogged =
        pooled ? new PooledPriors(links, periods.stream().map(PeriodTrips::logged).toList()) : null;
    PooledPriors beyondClock =
        pooled
            ? new PooledPriors(links, periods.stream().map(PeriodTrips::levelled).toList())
            : null;
    List<Spread> spreads =
        Spread.of(
            periods.stream()
                .map(period -> new Spread.Period(period.wholeTrips(), period.sds()))
                .toList());
    double[] persistence = replay.persistence();
    int[] covering = ownTripsByLink();
    Map<FitKey, FitContext> contexts = new HashMap<>();
    for (int fit = 0; fit < periods.size(); fit++) {
      PeriodTrips period = periods.get(fit);
      if (wanted.test(period.key()) && !period.starts().isEmpty()) {
        contexts.put(
            period.key(),
            new FitContext(
                asLogged == null ? null : asLogged.prior(fit),
                DailyMeans.around(
                    period.starts(), start -> streets.means(period.key().dayType(), start)),
                period.sds(),
                beyondClock == null
                    ? ShrunkCorrelations.alone(
                        links, PairSums.of(links, period.levelled()).estimates())
                    : beyondClock.beyondClock(fit),
                persistence,
                covering,
                spreads.get(fit),
                period.halfHoursAmong(periods)));
      }
    }
    return contexts;
  }

  private int[] ownTripsByLink() {
    int[] counts = new int[links];
    Passages passages = streets.passages();
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip); passages.own(trip) && i < passages.first(trip + 1); i++) {
        counts[passages.link(i)]++;
      }
    }
    return counts;
  }
}
