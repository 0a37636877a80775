package io.linkcov.jobs.output.report;

import io.linkcov.jobs.output.report.city.City;
import io.linkcov.jobs.output.report.city.CityMap;
import io.linkcov.jobs.output.report.city.LinkFeatures;
import io.linkcov.jobs.output.report.route.Highlights;
import io.linkcov.jobs.output.report.route.Outline;
import io.linkcov.jobs.output.report.route.ViewFiles;
import io.linkcov.jobs.output.report.service.CityService;
import io.linkcov.jobs.output.report.service.ServiceLists;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.NoticeRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.Notices;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;

/** A run's report: the city page, and the page that shows any one route. */
public final class RunReport {
  private RunReport() {}

  public static Path index(Run run) {
    return new Site(run.storage(), run.report()).index();
  }

  /** Takes the manifest, since a run that is about to be published has not saved its last one. */
  public static void write(Cluster cluster, Run run, Manifest manifest) {
    Site site = new Site(run.storage(), run.report());
    List<Row> links = LinkRows.read(cluster.session(), run);
    Outline outline = Outline.read(cluster.session(), run, links, manifest);
    ServiceLists.write(cluster, run, manifest, site);
    CityService.write(cluster, run, site);
    List<Highlights> highlights = ViewFiles.write(cluster, run, outline, site, "");
    Notices notices = NoticeRows.notices(cluster.session(), run);
    List<String> maps =
        outline.hasPlaces()
            ? CityMap.write(cluster, run, links, outline.about().dayTypes(), site)
            : List.of();
    if (outline.hasPlaces()) {
      LinkFeatures.write(cluster, run, links, site);
    }
    site.writeData(
        "city", City.of(manifest, outline, highlights, maps, run.has(Table.SPREAD), notices));
    site.writePages("city.html", "route.html");
  }
}
