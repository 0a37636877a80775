package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.output.query.CatalogViews;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "register",
    header = "Show the latest run's tables in a database of Spark's catalog.",
    description =
        "%nMakes a view for each table, which any Spark session with the same Hive metastore can"
            + " query. To have the views follow each new run, give --database to run or"
            + " estimate.%n",
    footer = {"", "Example:", "  linkcov register --store hdfs:///linkcov --database transit"})
public final class RegisterCommand implements Job {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      order = 2,
      description = "The store.")
  private String store = "";

  @Option(
      names = "--database",
      paramLabel = "NAME",
      required = true,
      order = 3,
      description = "The database, which is made if it is new.")
  private String database = "";

  @Override
  public int run(Context context) {
    CatalogViews.checkName(database);
    Store opened = Store.open(context.storage(), store);
    context.cluster().useMetastore();
    Run run = new CatalogViews(context.cluster().session(), database, opened).showLatest();
    context.terminal().print("The database %s shows run %s.", database, run.id());
    return 0;
  }
}
