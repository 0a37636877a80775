package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.output.query.CatalogViews;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that has a database's views follow the published run. */
public final class DatabaseFlag {
  @Option(
      names = "--database",
      paramLabel = "NAME",
      order = 71,
      description =
          "After publishing, show the run's tables in this database of Spark's Hive catalog.")
  private @Nullable String name;

  /** The checked name, if one was given. Ask before Spark starts, which then needs a metastore. */
  public Optional<String> name(Context context) {
    if (name != null) {
      CatalogViews.checkName(name);
      context.cluster().useMetastore();
    }
    return Optional.ofNullable(name);
  }
}
