package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.logs.InputFiles;
import io.linkcov.jobs.logs.gtfs.GtfsFeed;
import io.linkcov.pattern.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name logs. */
public final class InputFlags {
  @Option(
      names = "--input",
      paramLabel = "PATH",
      required = true,
      order = 1,
      description =
          "Stop logs: a file, a folder (searched recursively) or a quoted glob, on any Hadoop file"
              + " system. Repeatable.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--gtfs",
      paramLabel = "PATH",
      order = 10,
      description =
          "A GTFS folder or zip, for the routes, stop order and stop names that the logs lack.")
  private @Nullable String gtfs;

  public List<String> inputs() {
    return inputs;
  }

  /** Leaves out a store that lies inside the input. */
  public InputFiles files(Context context, Optional<String> store) {
    return InputFiles.find(context.storage(), inputs, store.map(context.storage()::resolve));
  }

  public Timetable timetable(Context context) {
    return gtfs == null ? Timetable.NONE : GtfsFeed.read(context.storage(), gtfs);
  }
}
