package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** What a command runs in. Help loads none of Spark, so the cluster is made on demand. */
public final class Context {
  private final Terminal terminal;
  private @Nullable Cluster cluster;

  public Context(Terminal terminal) {
    this.terminal = terminal;
  }

  public Terminal terminal() {
    return terminal;
  }

  public Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster();
    }
    return cluster;
  }

  public Storage storage() {
    return cluster().storage();
  }

  public void stop() {
    if (cluster != null) {
      cluster.stop();
    }
  }
}
