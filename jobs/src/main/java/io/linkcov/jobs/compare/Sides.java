package io.linkcov.jobs.compare;

import io.linkcov.change.DateWindows;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.visit.DateRange;
import io.linkcov.trips.align.ExcludedDates;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The dates that {@code --before} and {@code --after} name. */
public record Sides(List<DateRange> before, List<DateRange> after) {
  public static Sides parse(List<String> before, List<String> after) {
    Sides sides = new Sides(ranges("--before", before), ranges("--after", after));
    SortedSet<LocalDate> both = dates(sides.before);
    both.retainAll(dates(sides.after));
    if (!both.isEmpty()) {
      throw new UserError(
          "--before and --after both have " + describe(both) + ". A date can be on one side only.");
    }
    return sides;
  }

  private static List<DateRange> ranges(String flag, List<String> texts) {
    return texts.stream()
        .map(
            text -> {
              try {
                DateRange range = DateRange.parse(text);
                if (DateRange.ALL.contains(range.from()) && DateRange.ALL.contains(range.to())) {
                  return range;
                }
                throw new UserError(
                    flag + " " + Text.quote(text) + " must lie between the years 1970 and 2999.");
              } catch (DateTimeParseException e) {
                throw new UserError(
                    flag
                        + " "
                        + Text.quote(text)
                        + " is not a date or a range like 2026-03-02..2026-03-13.",
                    e);
              } catch (IllegalArgumentException e) {
                throw new UserError(flag + " " + e.getMessage() + ".", e);
              }
            })
        .toList();
  }

  private static NavigableSet<LocalDate> dates(List<DateRange> ranges) {
    return ranges.stream()
        .flatMap(range -> range.from().datesUntil(range.to().plusDays(1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Refuses a side that has none of the dates with visits, and tells of a range that reaches far
   * beyond them.
   */
  DateWindows windows(
      NavigableSet<LocalDate> stored, ExcludedDates excluded, Consumer<String> warn) {
    Set<LocalDate> usable =
        stored.stream().filter(date -> !excluded.contains(date)).collect(Collectors.toSet());
    String has =
        stored.isEmpty()
            ? "The store has no visits yet."
            : "The store has " + describe(stored) + ".";
    for (Map.Entry<String, List<DateRange>> side :
        List.of(Map.entry("--before", before), Map.entry("--after", after))) {
      NavigableSet<LocalDate> asked = dates(side.getValue());
      if (Collections.disjoint(asked, usable)) {
        throw new UserError(
            Text.format(
                "%s %s has no %s. %s",
                side.getKey(),
                describe(asked),
                Collections.disjoint(asked, stored)
                    ? "stored visits"
                    : "date that exclude-dates leaves in",
                has));
      }
      asked.removeAll(stored);
      // A day of the week on which no bus ever runs is not missing.
      Set<DayOfWeek> served =
          stored.stream().map(LocalDate::getDayOfWeek).collect(Collectors.toSet());
      asked.removeIf(date -> !served.contains(date.getDayOfWeek()));
      if (!asked.isEmpty()) {
        warn.accept(Text.format("%s has no visits on %s. %s", side.getKey(), describe(asked), has));
      }
    }
    return DateWindows.of(dates(before), dates(after), usable);
  }

  /** As ranges, or where those are many by their ends. */
  public static String describe(SortedSet<LocalDate> dates) {
    String ranges = DateRange.describe(dates);
    return ranges.split(", ", -1).length <= 4
        ? ranges
        : Text.format(
            "%s from %s to %s", Text.count(dates.size(), "date"), dates.first(), dates.last());
  }
}
