package io.linkcov.jobs.output.query;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.Views;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/**
 * A database in Spark's catalog, with a view for each table of a store's latest run.
 *
 * <p>A session remembers a table's files, but looks a view up for each query. So each run gets
 * external tables of its own, and the views are turned to them. An open session then sees the new
 * run without a refresh.
 */
public record CatalogViews(SparkSession spark, String database, Store store) {
  /** The property that marks a view as one store's. */
  private static final String OWNER = "linkcov.store";

  private static final String RUN_TABLE = "linkcov_\\d{8}t\\d{6}z_\\w+";

  public CatalogViews {
    checkName(database);
  }

  /** Allows the names that a Hive metastore does, none of which needs escaping. */
  public static void checkName(String database) {
    if (!database.matches("\\w{1,128}")) {
      throw new UserError(
          "--database " + Text.quote(database) + " may have only letters, digits and \"_\".");
    }
  }

  /** Makes the database if it is new. Refuses one in which something else has a table's name. */
  public void claim() {
    spark.sql("CREATE DATABASE IF NOT EXISTS " + qualifiedDatabase());
    List<String> names = names();
    for (Table table : Table.ofRun()) {
      if (!names.contains(table.id())) {
        continue;
      }
      Optional<String> owner = owner(table);
      if (!owner.equals(Optional.of(root()))) {
        throw new UserError(
            Text.format(
                "--database %s already has %s, which %s. Name another database, or drop it.",
                database,
                table.id(),
                owner.map(other -> "shows the store " + other).orElse("linkcov did not make")));
      }
    }
  }

  /** Turns the views to the latest run, and returns it. */
  public Run showLatest() {
    Run run = store.published(Optional.empty());
    claim();
    // All tables are made first, so that the views change in quick succession.
    for (Table table : Table.ofRun()) {
      if (run.has(table)) {
        spark.sql("CREATE TABLE IF NOT EXISTS " + files(run, table) + Views.source(run, table));
      }
    }
    List<String> names = names();
    for (Table table : Table.ofRun()) {
      String view = qualified(table.id());
      String query = " AS " + Views.query(run, table, files(run, table));
      // CREATE OR REPLACE would drop the view for a moment.
      spark.sql(
          names.contains(table.id())
              ? "ALTER VIEW " + view + query
              : Text.format(
                  "CREATE VIEW %s TBLPROPERTIES ('%s' = %s)%s",
                  view, OWNER, Views.literal(root()), query));
    }
    dropOldTables(run, names);
    return run;
  }

  /** Keeps those of the run before, for queries under way. Dropping them deletes no file. */
  private void dropOldTables(Run latest, List<String> names) {
    List<String> old =
        names.stream()
            .filter(name -> name.matches(RUN_TABLE) && !name.startsWith(prefix(latest)))
            .sorted()
            .toList();
    for (String name : old) {
      if (!old.get(old.size() - 1).regionMatches(0, name, 0, prefix(latest).length())) {
        spark.sql("DROP TABLE IF EXISTS " + qualified(name));
      }
    }
  }

  private List<String> names() {
    return spark.sql("SHOW TABLES IN " + qualifiedDatabase()).collectAsList().stream()
        .filter(row -> !row.getBoolean(2))
        .map(row -> row.getString(1))
        .toList();
  }

  private Optional<String> owner(Table table) {
    return spark.sql("SHOW TBLPROPERTIES " + qualified(table.id())).collectAsList().stream()
        .filter(row -> row.getString(0).equals(OWNER))
        .map(row -> row.getString(1))
        .findFirst();
  }

  private String root() {
    return Storage.show(store.root());
  }

  private static String prefix(Run run) {
    return "linkcov_" + run.id().toLowerCase(Locale.ROOT) + "_";
  }

  private String files(Run run, Table table) {
    return qualified(prefix(run) + table.id());
  }

  private String qualifiedDatabase() {
    return "spark_catalog.`" + database.toLowerCase(Locale.ROOT) + "`";
  }

  private String qualified(String name) {
    return qualifiedDatabase() + "." + name;
  }
}
