package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Detours;
import io.linkcov.gps.position.Fix;
import io.linkcov.gps.position.PolledReports;
import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.RepeatedReports;
import io.linkcov.gps.position.ReportGaps;
import io.linkcov.gps.position.SharedIds;
import io.linkcov.gps.position.StalePlaces;
import io.linkcov.gps.way.Way;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.io.Serializable;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns one vehicle's shift into tracks. Each position ends in one track, or under a notice.
 *
 * @param layover a longer wait near a terminus is no travel
 * @param longestGap positions that are further apart never give a stop a time
 */
public record Locator(RouteGeometry geometry, Duration layover, Duration longestGap)
    implements Serializable {
  public List<Track> locate(List<Position> shift, Notices notices) {
    boolean swapped = swapped(shift);
    List<Track> tracks =
        SharedIds.buses(
                shift.stream()
                    .map(position -> swapped ? position.swapped() : position)
                    .sorted(Position.ORDER)
                    .toList())
            .stream()
            .flatMap(bus -> ofBus(bus, notices).stream())
            .toList();
    if (swapped) {
      tracks.forEach(
          track ->
              notices.add(
                  NoticeCode.SWAPPED_PLACES,
                  track.route().routeId(),
                  1,
                  track.origin(),
                  "trip " + track.id()));
    }
    return tracks;
  }

  /**
   * Whether the bus is never near a stop, and mostly is once its latitude and longitude are
   * swapped.
   */
  private boolean swapped(List<Position> shift) {
    return shift.stream().noneMatch(position -> geometry.serves(position.place()))
        && 2
                * shift.stream()
                    .filter(position -> geometry.serves(position.swapped().place()))
                    .count()
            > shift.size();
  }

  private List<Track> ofBus(List<Position> byTime, Notices notices) {
    List<Position> positions =
        StalePlaces.without(
            PolledReports.once(RepeatedReports.without(withStarts(byTime), notices), notices),
            notices);
    List<TripPositions> spells = TripPositions.of(positions, geometry, notices);
    IdentityHashMap<Position, NoticeCode> unused = new IdentityHashMap<>(positions.size());
    spells.forEach(
        spell -> spell.positions().forEach(position -> unused.put(position, spell.unused())));
    List<Traversal> drives =
        spells.stream()
            .flatMap(spell -> spell.drives().stream())
            .sorted(Comparator.comparing(drive -> drive.first().position(), Position.ORDER))
            .toList();
    List<Track> tracks = new ArrayList<>();

    for (Traversal mended : TripSwitches.mend(drives, positions, notices)) {
      Traversal drive = TerminusWaits.without(TerminusStands.moved(mended), layover, notices);
      if (drive.fixes().size() > 1) {
        int next = Collections.binarySearch(positions, drive.first().position(), Position.ORDER);
        tracks.add(track(drive, positions, next, unused, notices));
      }
    }
    unused.forEach((position, code) -> position.setAside(code, notices));
    return tracks;
  }

  /** A feed may leave a trip's start out of some reports, which must not make two runs of it. */
  private static List<Position> withStarts(List<Position> byTime) {
    Map<String, String> starts = new HashMap<>();
    byTime.stream()
        .filter(position -> !position.tripStart().isEmpty())
        .forEach(position -> starts.putIfAbsent(position.tripId(), position.tripStart()));
    if (starts.isEmpty()) {
      return byTime;
    }
    List<Position> filled = new ArrayList<>(byTime.size());
    for (Position position : byTime) {
      if (position.tripStart().isEmpty()) {
        filled.add(position.startingAt(starts.getOrDefault(position.tripId(), "")));
      } else {
        starts.put(position.tripId(), position.tripStart());
        filled.add(position);
      }
    }
    filled.sort(Position.ORDER);
    return filled;
  }

  /**
   * Takes all the bus's positions and the place of the drive's first, and takes the drive's out of
   * the unused.
   */
  private Track track(
      Traversal drive,
      List<Position> positions,
      int start,
      IdentityHashMap<Position, NoticeCode> unused,
      Notices notices) {
    List<Fix> fixes = drive.fixes();
    long[] millis = new long[fixes.size()];
    float[] alongs = new float[fixes.size()];
    short[] stretches = new short[fixes.size()];
    int rows = 0;
    int place = start;
    for (int i = 0; i < fixes.size(); i++, place++) {
      Fix fix = fixes.get(i);
      int from = place;
      while (Position.ORDER.compare(positions.get(place), fix.position()) < 0) {
        place++;
      }
      boolean broken = place > from && leftOut(drive, i, positions.subList(from, place), unused);
      millis[i] = fix.position().millis();
      alongs[i] = (float) fix.along();
      stretches[i] = (short) (i == 0 ? 0 : stretches[i - 1] + (broken ? 1 : 0));
      rows += unused.remove(fix.position()) == null ? 0 : 1;
    }
    double usualGap =
        RobustSpread.median(
            IntStream.range(1, millis.length)
                .mapToDouble(i -> (millis[i] - millis[i - 1]) / 1000.0)
                .toArray());
    Position named = drive.named();
    Position first = drive.first().position();
    double limit = ReportGaps.limit(usualGap, longestGap);
    note(drive, notices);
    return new Track(
        drive.choice().trip().route(),
        named.tripId().isEmpty()
            ? named.vehicleId() + "@" + DateTimeFormatter.ISO_LOCAL_TIME.format(first.local())
            : named.tripId(),
        named.vehicleId(),
        ServiceDays.of(drive, notices),
        first.offset(),
        first.origin(),
        drive.marks(),
        millis,
        alongs,
        stretches,
        usualGap,
        limit,
        start == 0 || positions.get(start - 1).secondsTo(first) > limit,
        place == positions.size()
            || drive.last().position().secondsTo(positions.get(place)) > limit,
        rows);
  }

  /**
   * Says why the positions before a fix are not in the drive, and returns whether it missed a stop.
   */
  private static boolean leftOut(
      Traversal drive,
      int fix,
      List<Position> between,
      IdentityHashMap<Position, NoticeCode> unused) {
    Fix from = drive.fixes().get(fix - 1);
    Fix to = drive.fixes().get(fix);
    List<Position> own =
        between.stream()
            .filter(
                position ->
                    position.tripId().equals(drive.named().tripId())
                        && position.tripStart().equals(drive.named().tripStart()))
            .toList();
    boolean detour = Detours.between(from, own, to, drive.choice().way());
    own.forEach(
        position ->
            unused.replace(position, detour ? NoticeCode.OFF_ROUTE : NoticeCode.POSITION_JUMP));
    return detour && drive.marks().reached(to.along()) > drive.marks().reached(from.along());
  }

  private static void note(Traversal drive, Notices notices) {
    Position named = drive.named();
    String route = drive.choice().trip().route().routeId();
    Way way = drive.choice().way();
    if (!drive.scheduled()) {
      notices.add(
          NoticeCode.MATCHED_BY_ROUTE, route, 1, named.origin(), "vehicle " + named.vehicleId());
    }
    if (!Arrays.equals(drive.marks().alongs(), way.marks().alongs())) {
      notices.add(NoticeCode.STAND_AS_TERMINUS, route, 1, named.origin(), "trip " + named.tripId());
    }
    if (way.misshapen()) {
      notices.add(NoticeCode.WRONG_SHAPE, route, 1, named.origin(), "trip " + named.tripId());
    }
    if (!way.leftOut().isEmpty()) {
      notices.add(
          NoticeCode.UNPLACED_STOPS,
          route,
          1,
          named.origin(),
          "stop " + String.join(", ", way.leftOut()));
    }
  }
}
