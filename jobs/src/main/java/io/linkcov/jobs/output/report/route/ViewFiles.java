package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.timetable.schedule.Stretch;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Writes each view's data file on the executors, with one view in a task's memory at a time. */
public final class ViewFiles {
  /** About what the tables hold for one view. */
  private static final long VIEW_BYTES = 1 << 20;

  /**
   * A view's file.
   *
   * @param siblings all views of its route, for the page's switches
   * @param service the file with its dates and headways, if the run has any
   */
  record Content(
      About about,
      View.Title title,
      Stretch trip,
      List<View.Title> siblings,
      List<String> stops,
      List<String> stopIds,
      @Nullable String service,
      List<List<Double>> places,
      List<FitFigures> fits) {}

  private final Site site;
  private final String prefix;
  private final Outline outline;
  private final Set<String> served;

  private ViewFiles(Site site, String prefix, Outline outline, Set<String> served) {
    this.served = served;
    this.site = site;
    this.prefix = prefix;
    this.outline = outline;
  }

  /** Names each file by the prefix and its view's id, and returns what stands out in each. */
  public static List<Highlights> write(
      Cluster cluster, Run run, Outline outline, Site site, String prefix) {
    Broadcast<Storage> storage = cluster.sharedStorage();
    Broadcast<Outline> shared = cluster.context().broadcast(outline);
    Set<String> served =
        Set.copyOf(
            cluster.storage().names(site.dataFolder()).stream()
                .filter(name -> name.startsWith("service-"))
                .map(name -> name.replace(".js", ""))
                .toList());
    URI folder = site.folder().toUri();
    return Excerpt.all(cluster, run)
        .groupBy(
            excerpt -> new ScheduleRows.Day(excerpt.key().pattern(), excerpt.key().dayType()),
            cluster.partitions().even(outline.views().size() * VIEW_BYTES))
        .flatMap(
            view ->
                new ViewFiles(
                        new Site(storage.value(), new Path(folder)), prefix, shared.value(), served)
                    .write(view._1(), view._2()).stream().iterator())
        .collect();
  }

  private Optional<Highlights> write(ScheduleRows.Day day, Iterable<Excerpt> excerpts) {
    return outline
        .find(day.pattern(), day.dayType())
        .map(
            view ->
                writeOne(view, view.fits().stream().map(fit -> figures(fit, excerpts)).toList()));
  }

  private static FitFigures figures(FitFacts facts, Iterable<Excerpt> ofView) {
    Map<Table, List<Excerpt.Entry>> tables = new EnumMap<>(Table.class);
    for (Excerpt excerpt : ofView) {
      if (excerpt.key().period().equals(facts.period())) {
        tables.computeIfAbsent(excerpt.table(), any -> new ArrayList<>()).addAll(excerpt.entries());
      }
    }
    FitFigures figures = FitFigures.empty(facts);
    tables.forEach(
        (table, rows) -> {
          rows.sort(Comparator.comparingLong(Excerpt.Entry::rank));
          rows.forEach(row -> figures.add(table, row));
        });
    return figures;
  }

  private Highlights writeOne(View view, List<FitFigures> fits) {
    View.Title title = view.title();
    Stretch trip = FitFigures.usualTrip(fits, title.links());
    List<View.Title> siblings = outline.views(title.route()).stream().map(View::title).toList();
    String service = View.serviceId(title.route(), title.direction());
    site.writeData(
        prefix + title.id(),
        new Content(
            outline.about(),
            title,
            trip,
            siblings,
            view.stops(),
            view.stopIds(),
            served.contains(service) ? service : null,
            view.places(),
            fits));
    return Highlights.of(view, trip, fits);
  }
}
