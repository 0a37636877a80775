package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.output.report.RunReport;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.NoticeRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.Notices;

/** What a run read and set aside, what converged, and where the results are. */
final class ClosingSummary {
  private ClosingSummary() {}

  static void print(StoreWriter writer, Run run, Context context) {
    Terminal terminal = context.terminal();
    Manifest manifest = run.manifest();
    Notices notices = NoticeRows.notices(context.cluster().session(), run);
    long others = notices.rowsOfOtherDates();
    terminal.print(
        "Read %s in %s (%,d new or changed): %,d used, %,d set aside%s.",
        Text.count(manifest.count("rows_read"), "row"),
        Text.count(manifest.count("files"), "file"),
        manifest.count("new_files"),
        manifest.count("rows_used"),
        manifest.count("rows_set_aside") - others,
        others == 0 ? "" : Text.format(", %,d of other dates", others));
    notices(notices, terminal);
    terminal.print(
        "Found %s on %s with %s, from %s to %s.",
        Text.count(manifest.count("trips"), "trip"),
        Text.count(manifest.count("routes"), "route"),
        Text.count(manifest.count("patterns"), "pattern"),
        manifest.dates().from(),
        manifest.dates().to());
    String where = shellWord(Storage.show(writer.store().root()));
    if (manifest.complete()) {
      terminal.print(
          "Of %s, %,d converged, %,d did not, %,d had too few trips and %,d failed.",
          Text.count(manifest.count("fits"), "fit"),
          manifest.count("fits_converged"),
          manifest.count("fits_not_converged"),
          manifest.count("fits_too_few_trips"),
          manifest.count("fits_failed"));
      if (manifest.count(Manifest.ROUTES_CARRIED) > 0) {
        terminal.print(
            "The results of %s are carried over from the run before.",
            Text.count(manifest.count(Manifest.ROUTES_CARRIED), "other route"));
      }
      if (manifest.aside() && writer.publishes()) {
        terminal.warn(
            "This run has other periods, day types or holidays than the latest, and lacks some of"
                + " its routes. So the latest stays as it is. Read this one with --run "
                + run.id()
                + ".");
      }
      terminal.print(
          writer.publishes()
              ? "Published run %s after %s."
              : "Wrote run %s after %s. It is not the latest, so read it with --run.",
          run.id(),
          Text.duration(manifest.timings().values().stream().mapToDouble(s -> s).sum()));
      if (context.storage().exists(RunReport.index(run))) {
        terminal.print("  Report  %s", Storage.show(RunReport.index(run)));
      }
      terminal.print("  Tables  %s", Storage.show(run.folder()));
      terminal.print(
          "  Query   linkcov sql --store %s \"SELECT * FROM correlations LIMIT 10\"",
          manifest.aside() ? where + " --run " + run.id() : where);
    } else {
      terminal.print(
          "Prepared run %s. Fit and publish it with: linkcov estimate --store %s", run.id(), where);
    }
    manifest.alarms().forEach(alarm -> terminal.warn(alarm.message()));
  }

  /** Each code's total, with its first example. */
  static void notices(Notices notices, Terminal terminal) {
    for (Notice notice : notices.totals()) {
      // The table has the full path.
      String example =
          notice.examples().stream()
              .findFirst()
              .map(first -> " (" + Text.printable(first.withoutFolder()) + ")")
              .orElse("");
      terminal.print(
          "  %-18s %s%s", notice.code().code(), notice.code().describe(notice.count()), example);
    }
  }

  private static String shellWord(String text) {
    return text.matches("[\\w./:@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
