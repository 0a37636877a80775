package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.output.query.Status;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    header = "Say what the latest run is, and whether somebody should look at it.",
    description =
        "%nExits with status 1 if the run is missing, is older than --max-age or has an alarm. It"
            + " starts no Spark session, and changes nothing.%n",
    footer = {"", "Example:", "  linkcov status --store store/ --max-age 36h --format json"})
public final class StatusCommand implements Job {
  private static final Pattern AGE = Pattern.compile("(\\d{1,9}) ?([smhd])");

  enum Format {
    TEXT,
    JSON
  }

  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      order = 2,
      description = "The store.")
  private String store = "";

  @Option(
      names = "--max-age",
      paramLabel = "TIME",
      order = 3,
      description = "How old the run may be, such as 90m, 36h or 2d. Any age unless given.")
  private @Nullable String maxAge;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 5,
      description = "text (the default), or json with one object on one line.")
  private Format format = Format.TEXT;

  @Override
  public int run(Context context) {
    Optional<Duration> limit = Optional.ofNullable(maxAge).map(StatusCommand::duration);
    Status status = Status.of(Store.openOrNew(context.storage(), store), limit, Instant.now());
    if (format == Format.JSON) {
      context.terminal().print("%s", Json.compact(status));
    } else {
      print(status, context.terminal());
    }
    return status.fine() ? 0 : 1;
  }

  private static Duration duration(String text) {
    Matcher parts = AGE.matcher(text);
    if (!parts.matches()) {
      throw new UserError("--max-age " + Text.quote(text) + " is not a time like 90m, 36h or 2d.");
    }
    return Duration.parse((parts.group(2).equals("d") ? "P" : "PT") + text.replace(" ", ""));
  }

  private static void print(Status status, Terminal terminal) {
    terminal.print("%s: %s", status.state(), Text.printable(status.message()));
    Status.Latest run = status.run();
    if (run == null) {
      return;
    }
    terminal.print(
        "It has %s from %s to %s, and %,d of its %s converged.",
        Text.count(run.counts().getOrDefault("trips", 0L), "trip"),
        run.from(),
        run.to(),
        run.counts().getOrDefault("fits_converged", 0L),
        Text.count(run.counts().getOrDefault("fits", 0L), "fit"));
    run.alarms()
        .forEach(
            alarm -> terminal.print("  %-18s %s", alarm.code(), Text.printable(alarm.message())));
  }
}
