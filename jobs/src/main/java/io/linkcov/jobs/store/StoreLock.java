package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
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
   * Of two that claim at the same moment, the later withdraws. The earlier waits this long for it.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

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
  StoreLock(Store store, Claim claim, Duration timeout) {
    this.claim = claim;
    this.storage = store.storage();
    this.timeout = timeout;
    folder = new Path(store.root(), "locks");
    Instant now = Instant.now();
    file = new Path(folder, Text.format("%015d-%s.json", now.toEpochMilli(), UUID.randomUUID()));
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
      if (other.getName().equals(file.getName()) || !other.getName().endsWith(".json")) {
        continue;
      }
      Optional<Claim> holder = read(other);
      Duration age = Duration.ofMillis(now - entry.getModificationTime());
      if (!holder
          .map(its -> claim.mustRespect(its, age, timeout))
          .orElse(age.compareTo(timeout) < 0)) {
        storage.delete(other);
        continue;
      }
      while (other.getName().compareTo(file.getName()) > 0
          && storage.exists(other)
          && Instant.now().isBefore(deadline)) {
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
      if (storage.exists(other)) {
        throw new UserError(
            Text.format(
                "%s is in use by %s. Wait for it to end. If its host has"
                    + " died, the lock expires within %s.",
                Storage.show(store.root()),
                holder
                    .map(
                        its ->
                            Text.format(
                                "process %d on %s, since %s", its.pid(), its.host(), its.since()))
                    .orElse("another run"),
                Text.duration((double) timeout.toSeconds())));
      }
    }
  }

  /** A claim may be unreadable while it is renewed, or after a power cut. Its age then decides. */
  private Optional<Claim> read(Path other) {
    try {
      return Json.read(storage, other, Claim.class);
    } catch (UserError damaged) {
      return Optional.empty();
    }
  }

  private synchronized void renew() {
    try {
      held &= storage.exists(file);
      if (held) {
        storage.refresh(file, Json.pretty(claim));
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

  /** Leaves the claim where it is, to expire. */
  synchronized void abandon() {
    held = false;
    renewals.shutdown();
  }

  @Override
  public synchronized void close() {
    abandon();
    storage.delete(file);
  }
}
