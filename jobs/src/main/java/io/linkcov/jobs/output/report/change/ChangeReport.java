package io.linkcov.jobs.output.report.change;

import io.linkcov.change.Change;
import io.linkcov.change.CityChanges;
import io.linkcov.change.Corridor;
import io.linkcov.change.Shift;
import io.linkcov.change.Subject;
import io.linkcov.jobs.compare.ChangeWords;
import io.linkcov.jobs.compare.Changes;
import io.linkcov.jobs.compare.Sides;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.records.visit.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The page of {@code compare}. */
public record ChangeReport(Site site, Changes changes) {
  /** One window's dates. */
  record Window(String from, String to, String dates) {}

  /** One corridor, with the day type and period of its sentence. */
  record Way(
      String from,
      String to,
      String sentence,
      @Nullable String dayType,
      @Nullable String period,
      List<Line> rows) {}

  /** A day type and period. Its file has its links and journeys. */
  record Group(
      String file, int comparison, String dayType, String period, long links, long realLinks) {}

  /** A change, with its stops' names, and their places where both have one. */
  record Line(
      int comparison,
      String dayType,
      String period,
      String route,
      String from,
      String to,
      List<Double> ends,
      Side before,
      Side after,
      List<@Nullable Number> mean,
      List<@Nullable Number> p85,
      List<@Nullable Number> onTime,
      List<@Nullable Number> net,
      @Nullable Number chance,
      @Nullable Number hours,
      String reason) {}

  record Side(int trips, @Nullable Number seconds, Map<String, Long> byDate) {
    static Side of(Change.Side side) {
      Map<String, Long> byDate = new TreeMap<>();
      side.byDate().forEach((date, seconds) -> byDate.put(date.toString(), Math.round(seconds)));
      return new Side(side.trips(), Rounded.of(side.seconds(), 1), byDate);
    }
  }

  record Content(
      About about,
      List<Window> windows,
      List<String> warnings,
      List<String> sentences,
      List<Way> corridors,
      List<Group> groups,
      long wildTimes) {}

  /** Returns the page to open. */
  public Path write(Settings settings) {
    List<Group> groups = new ArrayList<>();
    for (CityChanges group : changes.groups()) {
      String file = "changes-" + groups.size();
      groups.add(
          new Group(
              file,
              group.comparison(),
              group.dayType(),
              group.period(),
              group.links(),
              group.realLinks()));
      if (group.comparison() == 0) {
        site.writeData(
            file,
            Map.of(
                "links",
                lines(group, Subject.Kind.LINK),
                "journeys",
                lines(group, Subject.Kind.JOURNEY)));
      }
    }
    List<Window> windows =
        changes.windows().windows().stream()
            .map(
                dates ->
                    new Window(
                        dates.first().toString(), dates.last().toString(), Sides.describe(dates)))
            .toList();
    site.writeData(
        "compare",
        new Content(
            About.of(
                settings, "", Manifest.productVersion(), windows.get(1).from, windows.get(0).to),
            windows,
            changes.warnings(),
            ChangeWords.city(changes),
            changes.corridors().stream().map(this::way).toList(),
            groups,
            changes.wildTimes()));
    site.writePages("compare.html");
    return site.index();
  }

  private Way way(Corridor corridor) {
    Optional<Change> headline = ChangeWords.headline(changes, corridor);
    return new Way(
        changes.name(corridor.from()),
        changes.name(corridor.to()),
        ChangeWords.sentence(changes, corridor),
        headline.map(change -> change.subject().dayType()).orElse(null),
        headline.map(Change::period).orElse(null),
        changes.along(corridor).map(this::line).toList());
  }

  private List<Line> lines(CityChanges group, Subject.Kind kind) {
    return group.changes().stream()
        .filter(change -> change.subject().kind() == kind)
        .map(this::line)
        .toList();
  }

  private Line line(Change change) {
    Subject subject = change.subject();
    Place from = changes.places().get(subject.from());
    Place to = changes.places().get(subject.to());

    return new Line(
        change.comparison(),
        subject.dayType(),
        change.period(),
        subject.pattern().routeId(),
        changes.name(subject.from()),
        changes.name(subject.to()),
        from == null || to == null
            ? List.of()
            : List.of(from.latitude(), from.longitude(), to.latitude(), to.longitude()),
        Side.of(change.before()),
        Side.of(change.after()),
        rounded(change.mean(), 1),
        rounded(change.p85(), 1),
        rounded(change.onTime(), 3),
        rounded(change.net(), 1),
        Rounded.of(Math.floor(100 * change.chanceReal()) / 100, 2),
        Rounded.of(change.busHoursADay(), 2),
        change.reason());
  }

  private static List<@Nullable Number> rounded(Shift estimate, int decimals) {
    return Rounded.all(new double[] {estimate.value(), estimate.lo(), estimate.hi()}, decimals);
  }
}
