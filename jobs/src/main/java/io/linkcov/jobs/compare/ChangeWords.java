package io.linkcov.jobs.compare;

import io.linkcov.change.Change;
import io.linkcov.change.Corridor;
import io.linkcov.change.OtherCause;
import io.linkcov.change.Shift;
import io.linkcov.jobs.platform.terminal.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code compare} found, in sentences for the terminal and the page. */
public final class ChangeWords {
  private ChangeWords() {}

  /**
   * The row that a corridor's sentence is about: its largest real change in one period of its
   * busiest day type, or else that whole day.
   */
  public static Optional<Change> headline(Changes changes, Corridor corridor) {
    List<Change> rows = changes.along(corridor).filter(change -> change.comparison() == 0).toList();
    return rows.stream()
        .max(
            Comparator.comparing(Change::real)
                .thenComparingInt(
                    change ->
                        rows.stream()
                            .filter(other -> other.subject().equals(change.subject()))
                            .mapToInt(other -> other.after().trips())
                            .sum())
                .thenComparing(change -> change.real() != change.period().equals(Change.ALL_DAY))
                .thenComparingDouble(change -> Math.abs(change.mean().value())));
  }

  /** Such as "68 s quicker in the afternoon peak (between 45 and 90)". */
  public static String sentence(Changes changes, Corridor corridor) {
    return headline(changes, corridor)
        .map(change -> sentence(change) + earlier(changes, corridor, change))
        .orElse("No bus was timed at both of these stops on both sides.");
  }

  private static String sentence(Change change) {
    Shift mean = change.mean();
    String period = change.period().replace('_', ' ');
    String when =
        change.period().equals(Change.ALL_DAY)
            ? "over the whole day"
            : "in the " + period + (period.endsWith("peak") ? "" : " period");
    String days = "on " + change.subject().dayType().replace('_', ' ') + " service";
    if (Double.isNaN(mean.value())) {
      return "The sides cannot be compared: " + change.reason() + ".";
    }
    if (Double.isNaN(mean.lo())) {
      return Text.format(
          "%s %s, %s. That may be chance: %s.", size(mean.value()), when, days, change.reason());
    }
    if (!mean.clear()) {
      return Text.format(
          "No clear change %s (between %s and %s), %s.",
          when, size(mean.lo()), size(mean.hi()), days);
    }
    return Text.format(
        "%s%s %s (between %,.0f and %,.0f), %s.",
        change.real() ? "" : "Perhaps ",
        size(mean.value()),
        when,
        Math.min(Math.abs(mean.lo()), Math.abs(mean.hi())),
        Math.max(Math.abs(mean.lo()), Math.abs(mean.hi())),
        days);
  }

  private static String earlier(Changes changes, Corridor corridor, Change change) {
    return changes
        .along(corridor)
        .filter(
            other ->
                other.comparison() > 0
                    && other.subject().equals(change.subject())
                    && other.period().equals(change.period())
                    && Double.isFinite(other.mean().value()))
        .max(Comparator.comparingDouble(other -> Math.abs(other.mean().value())))
        .map(
            other ->
                Text.format(
                    " The largest change between earlier dates was %s, in the range from %s.",
                    size(other.mean().value()),
                    changes.windows().after(other.comparison()).first()))
        .orElse("");
  }

  private static String percent(double share) {
    return Text.format("%+.1f%%", Math.round(1000 * share) / 10.0);
  }

  private static String size(double seconds) {
    return Text.format("%,.0f s %s", Math.abs(seconds), seconds < 0 ? "quicker" : "slower");
  }

  /** One sentence for each day type, on all links together. */
  public static List<String> city(Changes changes) {
    return changes.groups().stream()
        .filter(
            group ->
                group.comparison() == 0
                    && group.period().equals(Change.ALL_DAY)
                    && Double.isFinite(group.untouched().value()))
        .map(
            group -> {
              Shift share = group.untouched();
              String whole =
                  Text.format(
                      "On %s service, %s together changed by %s",
                      group.dayType().replace('_', ' '),
                      changes.corridors().isEmpty()
                          ? "all links"
                          : "the links outside the corridors",
                      percent(share.value()));
              return whole
                  + (Double.isNaN(share.lo())
                      ? ", with too few dates for an interval."
                      : Text.format(
                          " (between %s and %s). Of %s, %,d really changed.",
                          percent(share.lo()),
                          percent(share.hi()),
                          Text.count(group.links(), "link"),
                          group.realLinks()));
            })
        .toList();
  }

  static List<String> warnings(List<OtherCause> causes) {
    return causes.stream()
        .sorted(Comparator.comparing(OtherCause::route))
        .collect(
            Collectors.groupingBy(
                OtherCause::kind,
                TreeMap::new,
                Collectors.mapping(
                    cause -> "route " + cause.route() + " (" + cause.detail() + ")",
                    Collectors.toList())))
        .entrySet()
        .stream()
        .map(
            kind ->
                switch (kind.getKey()) {
                      case ONE_SIDE_ONLY ->
                          "Some routes ran on one side only, and are not compared: ";
                      case STOPS ->
                          "The stops changed too. A link that only one side has is not compared,"
                              + " but a corridor across it is: ";
                      case TIMETABLE ->
                          "The timetable changed too, and buses that wait for it follow it: ";
                      case TRIPS ->
                          "The trips of a day changed too, in the service or in the log: ";
                    }
                    + Text.some(kind.getValue(), 8)
                    + ".")
        .toList();
  }
}
