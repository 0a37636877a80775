package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.PublishedFlags;
import io.linkcov.jobs.output.query.Format;
import io.linkcov.jobs.output.query.Query;
import io.linkcov.jobs.store.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    header = "Query a run's tables with Spark SQL.",
    description =
        "%nEach table is a view under its own name. SHOW TABLES lists them, and DESCRIBE fits shows"
            + " one's columns. docs/tables.md explains them all.%n",
    footer = {
      "",
      "Examples:",
      "  linkcov sql --store store/ \"SELECT status, count(*) FROM fits GROUP BY status\"",
      "  linkcov sql --store store/ --format csv \"SELECT * FROM link_times WHERE route_id = '19'\""
    })
public final class SqlCommand implements Job {
  @Mixin private PublishedFlags published = new PublishedFlags();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 5,
      description = "table (the default, up to 1,000 rows), csv, or json with one object a line.")
  private Format format = Format.TABLE;

  @Parameters(paramLabel = "QUERY", description = "One query, in quotes.")
  private String query = "";

  @Override
  public int run(Context context) {
    Run run = published.run(context);
    new Query(context.cluster().querySession(), run).print(query, format, context.terminal());
    return 0;
  }
}
