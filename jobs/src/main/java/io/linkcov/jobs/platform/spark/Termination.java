package io.linkcov.jobs.platform.spark;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * On SIGTERM or Ctrl-C, cancels the command's jobs and keeps the JVM up until the command has
 * ended. The command then fails in the ordinary way, and so lets go of whatever it holds.
 */
public final class Termination implements AutoCloseable {
  /** Before Spark stops, at 30 above the file systems: both are needed on the way out. */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 40;

  /** Long enough for a write that is under way, and then for {@link Cluster#awaitTasks}. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final CountDownLatch ended = new CountDownLatch(1);
  private final Runnable hook;

  public Termination(Cluster cluster) {
    hook = () -> cancelUntilEnded(cluster);
    ShutdownHookManager.get()
        .addShutdownHook(hook, PRIORITY, PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  private void cancelUntilEnded(Cluster cluster) {
    try {
      // Again and again, since code that already has the session may start another job.
      do {
        cluster.cancel();
      } while (!ended.await(50, TimeUnit.MILLISECONDS));
    } catch (InterruptedException outOfPatience) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says that the command has ended. */
  @Override
  public void close() {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
    ended.countDown();
  }
}
