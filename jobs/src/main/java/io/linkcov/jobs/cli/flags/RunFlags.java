package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Manifest;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that changes a store. */
public final class RunFlags {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      order = 2,
      description = "Where visits and results are kept. A new or empty folder becomes a store.")
  public String store = "";

  @Option(
      names = "--routes",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      order = 30,
      description =
          "Fit only these routes. They still borrow from all others, which keep the results that"
              + " they have.")
  public SortedSet<String> routes = new TreeSet<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 60,
      description = "The same logs, settings and seed give the same numbers. 1 unless given.")
  public @Nullable Long seed;

  @Option(
      names = "--fail-on-alarm",
      order = 70,
      description =
          "Exit with status 1, after finishing, if the run raised an alarm such as no new logs.")
  boolean failOnAlarm;

  public long seed() {
    return seed == null ? Settings.DEFAULT_SEED : seed;
  }

  public int status(Manifest manifest) {
    return failOnAlarm && !manifest.alarms().isEmpty() ? 1 : 0;
  }
}
