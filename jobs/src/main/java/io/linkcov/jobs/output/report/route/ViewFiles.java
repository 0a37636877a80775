package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Part;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.trips.align.FitKey;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Writes each view's data file on the executors, with one view in a task's memory at a time. */
public final class ViewFiles {
  private static final int VIEWS_PER_TASK = 50;

  /**
   * A view's file.
   *
   * @param siblings all views of its route, for the page's switches
   */
  record Content(
      About about,
      View.Title title,
      List<View.Title> siblings,
      List<String> stops,
      List<List<Double>> places,
      List<FitFigures> fits) {}

  private final Site site;
  private final String prefix;
  private final Outline outline;

  private ViewFiles(Site site, String prefix, Outline outline) {
    this.site = site;
    this.prefix = prefix;
    this.outline = outline;
  }

  /** Names each file by the prefix and its view's id, and returns what stands out in each. */
  public static List<Highlights> write(
      Cluster cluster, Run run, Outline outline, Site site, String prefix) {
    Broadcast<Storage> storage = cluster.sharedStorage();
    Broadcast<Outline> shared = cluster.context().broadcast(outline);
    URI folder = site.folder().toUri();
    Column[] view =
        Stream.of("route_id", "direction", "pattern", "day_type")
            .map(functions::col)
            .toArray(Column[]::new);
    return Arrays.stream(Part.values())
        .map(part -> part.read(cluster.session(), run))
        .reduce(Dataset::union)
        .orElseThrow()
        .repartition(cluster.tasks(outline.views().size(), VIEWS_PER_TASK), view)
        .sortWithinPartitions("route_id", "direction", "pattern", "day_type", "rank")
        .javaRDD()
        .mapPartitions(
            rows ->
                new ViewFiles(new Site(storage.value(), new Path(folder)), prefix, shared.value())
                    .writeAll(rows)
                    .iterator())
        .collect();
  }

  /** Rows are taken as they come, since a view may have far more trips than its file keeps. */
  private List<Highlights> writeAll(Iterator<Row> rows) {
    List<Highlights> highlights = new ArrayList<>();
    Row row = rows.hasNext() ? rows.next() : null;
    while (row != null) {
      FitKey first = Keys.of(row);
      View view = outline.find(first.pattern(), first.dayType()).orElse(null);
      Map<String, FitFigures> fits = new LinkedHashMap<>();
      if (view != null) {
        view.fits().forEach(facts -> fits.put(facts.period(), FitFigures.empty(facts)));
      }
      for (; row != null; row = rows.hasNext() ? rows.next() : null) {
        FitKey key = Keys.of(row);
        if (!key.pattern().equals(first.pattern()) || !key.dayType().equals(first.dayType())) {
          break;
        }
        FitFigures fit = fits.get(key.period());
        if (fit != null) {
          fit.add(row);
        }
      }
      if (view != null) {
        highlights.add(writeOne(view, List.copyOf(fits.values())));
      }
    }
    return highlights;
  }

  private Highlights writeOne(View view, List<FitFigures> fits) {
    View.Title title = view.title();
    List<View.Title> siblings = outline.views(title.route()).stream().map(View::title).toList();
    site.writeData(
        prefix + title.id(),
        new Content(outline.about(), title, siblings, view.stops(), view.places(), fits));
    return Highlights.of(view, fits);
  }
}
