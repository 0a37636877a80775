package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a published run. */
public final class PublishedFlags {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      order = 2,
      description = "The store.")
  String store = "";

  @Option(
      names = "--run",
      paramLabel = "ID",
      order = 3,
      description = "An earlier run: the name of a folder in DIR/runs. The latest unless given.")
  private @Nullable String id;

  public Run run(Context context) {
    return Store.open(context.storage(), store).published(Optional.ofNullable(id));
  }
}
