package io.linkcov.jobs.store;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who claims a store.
 *
 * @param processStart tells the process from a later one with the same number
 * @param application the cluster's id for the job, where the cluster may start it again
 */
record Claim(String host, long pid, long processStart, String since, @Nullable String application) {
  /** A process's start is worked out from the clock, and moves as the clock is corrected. */
  private static final long START_TOLERANCE_MILLIS = 60_000;

  static Claim ofThisProcess(Optional<String> application) {
    ProcessHandle self = ProcessHandle.current();
    return new Claim(
        thisHost(),
        self.pid(),
        start(self),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        application.orElse(null));
  }

  /** Whether the cluster gave up on the other process, and started this one in its place. */
  boolean succeeds(Claim other) {
    return application != null
        && application.equals(other.application)
        && !(host.equals(other.host) && pid == other.pid);
  }

  /** Whether the other claim's process may still be at work, as far as this one can tell. */
  boolean mustRespect(Claim other, Duration sinceRenewal, Duration timeout) {
    if (succeeds(other)) {
      return false;
    }
    if (!host.equals(other.host)) {
      return sinceRenewal.compareTo(timeout) < 0;
    }
    return ProcessHandle.of(other.pid)
        .filter(process -> Math.abs(start(process) - other.processStart) < START_TOLERANCE_MILLIS)
        .filter(process -> !zombie(process))
        .isPresent();
  }

  /** A killed process that nobody has reaped keeps its number, but no longer has a command. */
  private static boolean zombie(ProcessHandle process) {
    ProcessHandle.Info info = process.info();
    return info.user().equals(ProcessHandle.current().info().user())
        && info.command().isEmpty()
        && info.commandLine().isEmpty();
  }

  private static long start(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  private static String thisHost() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The message starts with the name that would not resolve.
      return String.valueOf(e.getMessage()).replaceFirst(":.*", "");
    }
  }
}
