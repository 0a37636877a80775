package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.input.gtfs.GtfsFeed;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.Stops;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name timetables and stops. */
public class FeedFlags {
  @Option(
      names = "--gtfs",
      paramLabel = "PATH",
      order = 10,
      description =
          "A GTFS folder or zip, for the routes, stop order and stop names that the logs lack."
              + " Positions need one. Repeatable: each version of a feed is used for its own"
              + " dates.")
  private List<String> gtfs = new ArrayList<>();

  @Option(
      names = "--stops",
      paramLabel = "FILE",
      order = 11,
      description =
          "Stop names and places for the maps, in the form of GTFS's stops.txt, if you have no"
              + " feed.")
  private @Nullable String stops;

  public FeedMaps maps(Context context, LogSettings settings) {
    return new FeedMaps(context.storage(), gtfs.stream().distinct().toList(), settings.encoding());
  }

  public FeedVersions feeds(Context context, LogSettings settings) {
    String encoding = settings.encoding();
    return new FeedVersions(
        context.storage(),
        gtfs.stream().distinct().toList(),
        encoding,
        stops == null
            ? Stops.NONE
            : GtfsFeed.stops(
                context.storage(),
                stops,
                encoding,
                flaw ->
                    context
                        .terminal()
                        .warn(Text.printable(flaw.code().code() + ": " + flaw.examples().get(0)))));
  }
}
