package io.linkcov.jobs.cli;

import io.linkcov.jobs.runtime.Storage;
import io.linkcov.jobs.runtime.Terminal;
import io.linkcov.jobs.runtime.Text;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.NoticeCode;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Row;

/** What a run read and set aside, what converged, and where the results are. */
final class Summary {
  private Summary() {}

  static void print(Store store, Run run, Context context) {
    Terminal terminal = context.terminal();
    Manifest manifest = run.manifest();
    terminal.print(
        "Read %s in %s (%,d new or changed): %,d used, %,d set aside.",
        Text.count(manifest.count("rows_read"), "row"),
        Text.count(manifest.count("files"), "file"),
        manifest.count("new_files"),
        manifest.count("rows_used"),
        manifest.count("rows_set_aside"));
    notices(run, context);
    terminal.print(
        "Found %s on %s with %s, from %s to %s.",
        Text.count(manifest.count("trips"), "trip"),
        Text.count(manifest.count("routes"), "route"),
        Text.count(manifest.count("patterns"), "pattern"),
        manifest.dates().from(),
        manifest.dates().to());
    String where = shellWord(Storage.show(store.root()));
    if (manifest.complete()) {
      terminal.print(
          "Of %s, %,d converged, %,d did not, %,d had too few trips and %,d failed.",
          Text.count(manifest.count("fits"), "fit"),
          manifest.count("fits_converged"),
          manifest.count("fits_not_converged"),
          manifest.count("fits_too_few_trips"),
          manifest.count("fits_failed"));
      terminal.print(
          "Published run %s after %s.",
          run.id(), Text.duration(manifest.timings().values().stream().mapToDouble(s -> s).sum()));
      terminal.print("  Tables  %s", Storage.show(run.folder()));
      terminal.print(
          "  Query   linkcov sql --store %s \"SELECT * FROM correlations LIMIT 10\"", where);
    } else {
      terminal.print(
          "Prepared run %s. Fit and publish it with: linkcov estimate --store %s", run.id(), where);
    }
    manifest.alarms().forEach(alarm -> terminal.warn(alarm.message()));
  }

  /** Each code's total, with its first example. */
  private static void notices(Run run, Context context) {
    Map<String, String> examples = new HashMap<>();
    for (Row row :
        run.read(context.cluster().session(), Table.NOTICES)
            .select("code", "examples")
            .collectAsList()) {
      row.<String>getList(1).forEach(example -> examples.putIfAbsent(row.getString(0), example));
    }
    Map<String, Long> counts = run.manifest().notices();
    for (NoticeCode code : NoticeCode.values()) {
      Long count = counts.get(code.code());
      if (count != null) {
        // The table has the full path.
        String example =
            examples.getOrDefault(code.code(), "").replaceFirst("^(\\w+:)?/([^:]*/)?", "");
        context
            .terminal()
            .print(
                "  %-18s %s%s",
                code.code(),
                code.describe(count),
                example.isEmpty() ? "" : " (" + Text.printable(example) + ")");
      }
    }
  }

  private static String shellWord(String text) {
    return text.matches("[\\w./:@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
