package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Termination;
import io.linkcov.jobs.platform.spark.YarnApplication;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.store.StoreWriter;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a command runs in. Help loads none of Spark, so the cluster is made on demand. */
public final class Context {
  private final Terminal terminal;
  private @Nullable Cluster cluster;
  private @Nullable Termination termination;

  private String command = "linkcov";

  public Context(Terminal terminal) {
    this.terminal = terminal;
  }

  public Terminal terminal() {
    return terminal;
  }

  /** Names the jobs that no step names more closely. */
  public Context running(String name) {
    command = name;
    return this;
  }

  public Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster();
      cluster.describe(command);
    }
    return cluster;
  }

  public Storage storage() {
    return cluster().storage();
  }

  /** Locks a store until the writer is closed and no task runs any more, even after a SIGTERM. */
  public StoreWriter lock(String store, Duration timeout) {
    if (termination == null) {
      termination = new Termination(cluster());
    }
    Optional<String> application = YarnApplication.id();
    if (application.isPresent()) {
      // YARN gives a driver 100 seconds to start Spark, and checking a store may take longer.
      cluster().session();
    }
    return StoreWriter.open(storage(), store, timeout, application, this::tasksHaveEnded);
  }

  private boolean tasksHaveEnded() {
    boolean ended = cluster().awaitTasks();
    if (!ended) {
      terminal.warn("Some tasks may still be writing, so the store's lock is left to expire.");
    }
    return ended;
  }

  /** Whether a signal has asked the process to end. */
  public boolean cancelled() {
    return cluster != null && cluster.cancelled();
  }

  /** Lets the process end, if a signal has asked for that. */
  public void commandEnded() {
    if (termination != null) {
      termination.close();
    }
  }

  public void stop() {
    if (cluster != null) {
      cluster.stop();
    }
  }
}
