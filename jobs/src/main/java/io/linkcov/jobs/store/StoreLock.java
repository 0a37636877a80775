package io.linkcov.jobs.store;

import io.linkcov.jobs.storage.Json;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Lets one process write to a store. Each contender puts its own claim in {@code locks/} and then
 * looks for others, which needs no atomic create and so holds on object stores too.
 */
final class StoreLock implements AutoCloseable {
  /**
   * Who claims the store.
   *
   * @param processStart tells the process from a later one with the same number
   */
  record Claim(String host, long pid, long processStart, String since) {}

  /**
   * Of two that claim at the same moment, the later withdraws. The earlier waits this long for it.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** A process's start is worked out from the clock, and moves as the clock is corrected. */
  private static final long START_TOLERANCE_MILLIS = 60_000;

  private final Storage storage;
  private final Path folder;
  private final Path file;
  private final Claim claim;
  private final Duration timeout;
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "linkcov-lock");
            thread.setDaemon(true);
            return thread;
          });
  private boolean held = true;

  @SuppressWarnings("FutureReturnValueIgnored") // A failed renewal is found by verify().
  StoreLock(Store store, Duration timeout) {
    this.storage = store.storage();
    this.timeout = timeout;
    folder = new Path(store.root(), "locks");
    Instant now = Instant.now();
    file = new Path(folder, Text.format("%015d-%s.json", now.toEpochMilli(), UUID.randomUUID()));
    ProcessHandle self = ProcessHandle.current();
    claim =
        new Claim(host(), self.pid(), start(self), now.truncatedTo(ChronoUnit.SECONDS).toString());
    storage.replace(file, Json.pretty(claim));
    try {
      awaitOthers(store, now.plus(PATIENCE));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    // Often enough also for a contender whose own timeout is shorter.
    long period = Math.min(timeout.toMillis() / 4, 15_000);
    renewals.scheduleWithFixedDelay(this::renew, period, period, TimeUnit.MILLISECONDS);
  }

  private void awaitOthers(Store store, Instant deadline) {
    // The file system's own clock, so that the hosts' clocks need not agree.
    long now = Storage.unchecked(() -> storage.of(file).getFileStatus(file)).getModificationTime();
    for (FileStatus entry : storage.list(folder)) {
      Path other = entry.getPath();
      if (other.equals(file) || !other.getName().endsWith(".json")) {
        continue;
      }
      Optional<Claim> holder = Json.read(storage, other, Claim.class);
      if (holder.isEmpty() || !alive(holder.get(), now - entry.getModificationTime())) {
        storage.delete(other);
        continue;
      }
      while (other.compareTo(file) > 0
          && storage.exists(other)
          && Instant.now().isBefore(deadline)) {
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
      if (storage.exists(other)) {
        throw new UserError(
            Text.format(
                "%s is in use by process %d on %s, since %s. Wait for it to end. If its host has"
                    + " died, the lock expires within %s.",
                Storage.show(store.root()),
                holder.get().pid,
                holder.get().host,
                holder.get().since,
                Text.duration((double) timeout.toSeconds())));
      }
    }
  }

  private boolean alive(Claim other, long ageMillis) {
    if (!other.host.equals(claim.host)) {
      return ageMillis < timeout.toMillis();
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

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The message starts with the name that would not resolve.
      return String.valueOf(e.getMessage()).replaceFirst(":.*", "");
    }
  }

  private synchronized void renew() {
    try {
      held &= storage.exists(file);
      if (held) {
        storage.replace(file, Json.pretty(claim));
      }
    } catch (UncheckedIOException e) {
      LoggerFactory.getLogger(StoreLock.class).warn("The lock was not renewed", e);
    }
  }

  /** Refuses to go on where another run has taken the store for abandoned. */
  synchronized void verify() {
    if (!held || !storage.exists(file)) {
      throw new IllegalStateException(
          "this run's lock on the store expired, and another run may hold it");
    }
  }

  @Override
  public synchronized void close() {
    held = false;
    renewals.shutdown();
    storage.delete(file);
  }
}
