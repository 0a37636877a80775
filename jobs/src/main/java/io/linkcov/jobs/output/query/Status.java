package io.linkcov.jobs.output.query;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.PublishedTables;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a monitor needs to know of a store's latest run. Its JSON is the output of {@code status}.
 *
 * @param state the first that applies of "missing", "stale", "alarm" and "ok"
 * @param run absent where the state is "missing"
 */
public record Status(String state, String message, String store, @Nullable Latest run) {
  /**
   * The latest run.
   *
   * @param created when it was prepared, which its age counts from
   * @param from its first service date
   * @param to its last service date
   */
  public record Latest(
      String id,
      String created,
      long ageSeconds,
      String from,
      String to,
      Map<String, Long> counts,
      List<Alarm> alarms) {}

  public static Status of(Store store, Optional<Duration> maxAge, Instant now) {
    String where = Storage.show(store.root());
    Optional<Run> latest = store.findLatest();
    if (latest.isEmpty()) {
      return new Status("missing", where + " has no published run.", where, null);
    }
    Run run = latest.get();
    List<String> lost = lostParts(run);
    if (!lost.isEmpty()) {
      String message =
          Text.format("Run %s has lost %s, in whole or in part.", run.id(), Text.some(lost, 5));
      return new Status("missing", message, where, null);
    }
    Manifest manifest = run.manifest();
    Duration age = Duration.between(Instant.parse(manifest.created()), now);
    Latest facts =
        new Latest(
            run.id(),
            manifest.created(),
            age.toSeconds(),
            manifest.dates().from(),
            manifest.dates().to(),
            manifest.counts(),
            manifest.alarms());
    String summary = Text.format("Run %s is %s old", run.id(), text(age));
    if (maxAge.isPresent() && age.compareTo(maxAge.get()) > 0) {
      return new Status(
          "stale", summary + ", and --max-age is " + text(maxAge.get()) + ".", where, facts);
    }
    return facts.alarms.isEmpty()
        ? new Status("ok", summary + ", and has no alarm.", where, facts)
        : new Status(
            "alarm",
            summary + ", and has " + Text.count(facts.alarms.size(), "alarm") + ".",
            where,
            facts);
  }

  private static List<String> lostParts(Run run) {
    if (!run.complete()) {
      return List.of(run.manifestFile().getName());
    }
    return PublishedTables.damage(run).keySet().stream().map(Table::id).toList();
  }

  private static String text(Duration duration) {
    return Text.duration((double) duration.toSeconds());
  }

  public boolean fine() {
    return state.equals("ok");
  }
}
