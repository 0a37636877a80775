package io.linkcov.gps.timing;

import io.linkcov.gps.traversal.Track;
import io.linkcov.gps.way.StopOffsets;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Learns {@link PaceProfiles}. A bus reports by the clock, so the share of its positions that lie
 * in a cell is the share of its time that it spends there. All sums are whole numbers, and so add
 * up alike in any order.
 */
public final class Occupancy implements Serializable {
  private static final long serialVersionUID = 1;

  /** One broken-down bus must not make a cell slow for all. */
  private static final long MOST_MILLIS_IN_CELL = 180_000;

  /** The shapes of the gamma priors: a cell's time varies by about 1/√shape of its usual time. */
  private static final double STREET_SHAPE = 8;

  private static final double LEAST_CELL_SHAPE = 4;
  private static final double MOST_CELL_SHAPE = 100;
  private static final double STOP_SHAPE = 6;

  /** The city's pace leans on the usual one as if by one trip. */
  private static final double PRIOR_METRES = 10_000;

  /** One street link's sums. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1;

    final long[] millis = new long[StopOffsets.CELLS];

    /** Of the street, and of the stop after it. At a terminus, only the street is passed. */
    long passes;

    long stopPasses;
    long gapMillis;
    long metres;

    Sums addAll(Sums other) {
      Arrays.setAll(millis, cell -> millis[cell] + other.millis[cell]);
      passes += other.passes;
      stopPasses += other.stopPasses;
      gapMillis += other.gapMillis;
      metres += other.metres;
      return this;
    }

    double streetSeconds() {
      return Arrays.stream(millis, 0, StopOffsets.STREET_CELLS).sum() / 1000.0;
    }
  }

  private final Map<StreetLink, Sums> links = new HashMap<>();

  /**
   * Where buses report as they leave, their positions on a first link are not spread by its time.
   */
  private final Map<StreetLink, Sums> firstLinks = new HashMap<>();

  private final EndReports.Counts ends = new EndReports.Counts();

  /** Counts each link that the bus can be followed through. */
  public Occupancy add(Track track) {
    ends.add(track);
    int count = track.millis().length;
    for (int from = 0, to = 1; from < count; from = to++) {
      while (to < count && track.followedTo(to)) {
        to++;
      }
      add(track, from, to - 1);
    }
    return this;
  }

  private void add(Track track, int first, int last) {
    StopOffsets marks = track.marks();
    long[] times = track.millis();
    long[] millis = new long[marks.links() * StopOffsets.CELLS];
    for (int i = first + 1; i < last; i++) {
      int cell = (int) Math.floor(marks.cell(track.alongs()[i]));
      if (cell >= 0) {
        // The last gap may have been cut short by a report on arrival.
        millis[cell] += i + 1 == last ? times[i] - times[i - 1] : (times[i + 1] - times[i - 1]) / 2;
      }
    }
    double start = marks.cell(track.alongs()[first]);
    double end = marks.cell(track.alongs()[last]);
    // To count only the buses that were seen at a terminus would count only some moments of the
    // gap.
    long gap = Math.round(1000 * track.usualGap());
    if (first == 0 && last > first && track.missesDeparture()) {
      millis[(int) start] += gap;
      start = -StopOffsets.HALF_STAY;
    }
    if (last == times.length - 1 && last > first && track.missesArrival() && end >= 0) {
      millis[(int) end] += gap;
      end = marks.cell(marks.alongs()[marks.links()]);
    }
    for (int link = (int) Math.floor(start / StopOffsets.CELLS) + 1;
        link * StopOffsets.CELLS + StopOffsets.STREET_CELLS <= end;
        link++) {
      Sums sums =
          (link == 0 ? firstLinks : links)
              .computeIfAbsent(StreetLink.of(marks, link), key -> new Sums());
      boolean leftStop = end >= (link + 1) * StopOffsets.CELLS;
      sums.passes++;
      sums.stopPasses += leftStop ? 1 : 0;
      sums.gapMillis += gap;
      sums.metres += Math.round(marks.streetMetres(link));
      for (int cell = 0; cell < (leftStop ? StopOffsets.CELLS : StopOffsets.STREET_CELLS); cell++) {
        sums.millis[cell] += Math.min(MOST_MILLIS_IN_CELL, millis[link * StopOffsets.CELLS + cell]);
      }
    }
  }

  public Occupancy addAll(Occupancy other) {
    add(links, other.links);
    add(firstLinks, other.firstLinks);
    ends.addAll(other.ends);
    return this;
  }

  private static void add(Map<StreetLink, Sums> total, Map<StreetLink, Sums> more) {
    more.forEach((link, sums) -> total.computeIfAbsent(link, key -> new Sums()).addAll(sums));
  }

  /** A street leans on the city's pace, its cells on the street's, and a stop on all stops. */
  public PaceProfiles paces() {
    Map<StreetLink, Sums> all = new HashMap<>();
    add(all, links);
    add(all, ends.found().departures() ? Map.of() : firstLinks);
    Sums city = new Sums();
    all.values().forEach(city::addAll);
    double cellShape = cellShape(new TreeMap<>(all).values());
    Map<StreetLink, double[]> seconds = new HashMap<>();
    all.forEach(
        (link, sums) -> {
          double gap = sums.gapMillis / 1000.0 / sums.passes;
          double metres = (double) sums.metres / sums.passes;
          double pace =
              mean(
                  city.streetSeconds(),
                  city.metres / metres,
                  PaceProfiles.USUAL_PACE * metres,
                  STREET_SHAPE * gap);
          double street =
              mean(sums.streetSeconds(), (double) sums.passes, pace, STREET_SHAPE * gap);
          double stop =
              mean(
                  city.millis[StopOffsets.STREET_CELLS] / 1000.0,
                  (double) city.stopPasses,
                  PaceProfiles.USUAL_STOP_SECONDS,
                  STOP_SHAPE * gap);
          double[] cells = new double[StopOffsets.CELLS];
          Arrays.setAll(
              cells,
              cell ->
                  cell == StopOffsets.STREET_CELLS
                      ? mean(
                          sums.millis[cell] / 1000.0,
                          (double) sums.stopPasses,
                          stop,
                          STOP_SHAPE * gap)
                      : mean(
                          sums.millis[cell] / 1000.0,
                          (double) sums.passes,
                          street / StopOffsets.STREET_CELLS,
                          cellShape * gap));
          seconds.put(link, cells);
        });
    double cityPace =
        (city.streetSeconds() + PaceProfiles.USUAL_PACE * PRIOR_METRES)
            / (city.metres + PRIOR_METRES);
    return new PaceProfiles(seconds, cityPace, ends.found());
  }

  /**
   * By the method of moments: how much more the cells of a street differ than chance makes their
   * counts differ. Where buses drive evenly, a few trips' positions would otherwise invent queues.
   */
  private static double cellShape(Collection<Sums> streets) {
    double excess = 0;
    double weight = 0;
    for (Sums sums : streets) {
      double gapMillis = (double) sums.gapMillis / sums.passes;
      double usual = 1000 * sums.streetSeconds() / gapMillis / StopOffsets.STREET_CELLS;
      for (int cell = 0; cell < StopOffsets.STREET_CELLS && usual > 0; cell++) {
        excess += Math.pow(sums.millis[cell] / gapMillis - usual, 2) / usual;
      }
      excess -= usual > 0 ? StopOffsets.STREET_CELLS - 1 : 0;
      weight += (StopOffsets.STREET_CELLS - 1) * usual;
    }
    return excess <= weight / MOST_CELL_SHAPE
        ? MOST_CELL_SHAPE
        : Math.max(LEAST_CELL_SHAPE, weight / excess);
  }

  /**
   * The posterior mean of the time w of one pass, where the count of positions is Poisson with mean
   * passes · w / gap, and w has a gamma prior: (shape · gap + seconds) / (shape · gap / usual +
   * passes).
   */
  private static double mean(double seconds, double passes, double usual, double shapeTimesGap) {
    return (shapeTimesGap + seconds) / (shapeTimesGap / usual + passes);
  }
}
