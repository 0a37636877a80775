package io.linkcov.jobs.cli;

import io.linkcov.jobs.runtime.Cluster;
import io.linkcov.jobs.runtime.Storage;
import io.linkcov.jobs.runtime.Terminal;
import org.jspecify.annotations.Nullable;

/** What a command runs in. Help loads none of Spark, so the cluster is made on demand. */
final class Context {
  private final Terminal terminal;
  private @Nullable Cluster cluster;

  Context(Terminal terminal) {
    this.terminal = terminal;
  }

  Terminal terminal() {
    return terminal;
  }

  Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster();
    }
    return cluster;
  }

  Storage storage() {
    return cluster().storage();
  }

  void stop() {
    if (cluster != null) {
      cluster.stop();
    }
  }
}
