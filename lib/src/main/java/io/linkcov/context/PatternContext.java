package io.linkcov.context;

import io.linkcov.align.AlignedTrip;
import io.linkcov.align.FitKey;
import io.linkcov.forecast.DailyMeans;
import io.linkcov.model.Observation;
import io.linkcov.pool.PairSums;
import io.linkcov.pool.Periods;
import io.linkcov.shrinkage.Shrunk;
import io.linkcov.street.DatedTrip;
import io.linkcov.street.Passages;
import io.linkcov.street.StreetModel;
import io.linkcov.traffic.Lessons;
import io.linkcov.traffic.Replay;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  public Lessons lessons() {
    return Lessons.of(replay);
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
    List<FitKey> keys = List.copyOf(places.keySet());
    if (keys.stream().noneMatch(wanted)) {
      return Map.of();
    }
    List<List<Observation>> levelled =
        places.values().stream()
            .map(
                fit ->
                    fit.stream()
                        .map(place -> streets.levelled(place, observations.get(place)))
                        .toList())
            .toList();
    Periods asLogged =
        pooled
            ? new Periods(
                links,
                places.values().stream()
                    .map(fit -> fit.stream().map(observations::get).toList())
                    .toList())
            : null;
    Periods beyondClock = pooled ? new Periods(links, levelled) : null;
    double[] persistence = replay.persistence();
    int[] covering = ownTripsByLink();
    Map<FitKey, FitContext> contexts = new HashMap<>();
    for (int fit = 0; fit < keys.size(); fit++) {
      FitKey key = keys.get(fit);
      List<LocalTime> starts =
          Objects.requireNonNull(places.get(key)).stream()
              .map(trips::get)
              .filter(trip -> !trip.borrowed())
              .map(trip -> trip.start().toLocalTime())
              .toList();
      if (wanted.test(key) && !starts.isEmpty()) {
        contexts.put(
            key,
            new FitContext(
                asLogged == null ? null : asLogged.prior(fit),
                DailyMeans.around(starts, start -> streets.means(key.dayType(), start)),
                sds(key.dayType(), starts),
                beyondClock == null
                    ? Shrunk.alone(links, PairSums.of(links, levelled.get(fit)).estimates())
                    : beyondClock.beyondClock(fit),
                persistence,
                covering));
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

  /** The root of each link's mean variance at these times. */
  private double[] sds(String dayType, List<LocalTime> starts) {
    double[] variances = new double[links];
    for (LocalTime start : starts) {
      Arrays.setAll(
          variances,
          link ->
              variances[link]
                  + Math.pow(streets.sd(dayType, link, start.toSecondOfDay()), 2) / starts.size());
    }
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }
}
