package io.linkcov.change;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sets of dates that are compared. The first is "after" and the second "before". Any others lie
 * further back, and show how large a change comes by itself. Comparison k sets window k beside
 * window k + 1, so comparison 0 is the one that was asked for.
 */
public record DateWindows(List<NavigableSet<LocalDate>> windows) implements Serializable {
  /** With fewer dates on a side, their scatter says too little for an interval. */
  public static final int FEWEST_DATES = 3;

  /** Each costs as much as one side. */
  private static final int MOST_EARLIER = 4;

  /** Takes the dates that were asked for, and those that can be had. */
  public static DateWindows of(
      NavigableSet<LocalDate> before, NavigableSet<LocalDate> after, Set<LocalDate> stored) {
    LocalDate first = Collections.min(List.of(before.first(), after.first()));
    long length = ChronoUnit.DAYS.between(first, before.last()) + 1;
    long apart = Math.max(length, ChronoUnit.DAYS.between(before.first(), after.first()));
    Period between = Period.between(before.first(), after.first());
    boolean wholeYears =
        between.getYears() > 0
            && between.equals(Period.ofYears(between.getYears()))
            && apart > length;
    List<NavigableSet<LocalDate>> earlier =
        earlier(before, wholeYears ? between : wholeWeeks(apart), stored);
    List<NavigableSet<LocalDate>> all =
        new ArrayList<>(List.of(among(after.stream(), stored), among(before.stream(), stored)));
    all.addAll(earlier.isEmpty() ? earlier(before, wholeWeeks(length), stored) : earlier);
    return new DateWindows(all);
  }

  /** So that each date moves to the same day of the week. */
  private static Period wholeWeeks(long days) {
    return Period.ofWeeks((int) ((days + 6) / 7));
  }

  private static List<NavigableSet<LocalDate>> earlier(
      Set<LocalDate> before, Period step, Set<LocalDate> stored) {
    return IntStream.rangeClosed(1, MOST_EARLIER)
        .mapToObj(
            back -> among(before.stream().map(date -> date.minus(step.multipliedBy(back))), stored))
        .takeWhile(dates -> dates.size() >= FEWEST_DATES)
        .toList();
  }

  private static NavigableSet<LocalDate> among(Stream<LocalDate> dates, Set<LocalDate> stored) {
    return dates.filter(stored::contains).collect(Collectors.toCollection(TreeSet::new));
  }

  public int comparisons() {
    return windows.size() - 1;
  }

  public NavigableSet<LocalDate> before(int comparison) {
    return windows.get(comparison + 1);
  }

  public NavigableSet<LocalDate> after(int comparison) {
    return windows.get(comparison);
  }

  /** The number of a date's window, or −1. */
  public int windowOf(LocalDate date) {
    return IntStream.range(0, windows.size())
        .filter(window -> windows.get(window).contains(date))
        .findFirst()
        .orElse(-1);
  }
}
