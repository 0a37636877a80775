package io.linkcov.jobs.output.query;

import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.Views;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Runs a user's query over a run's tables. */
public record Query(SparkSession spark, Run run) {
  /** Statements that are not queries, and still change nothing. */
  private static final String LOOKS = "(?is)\\s*(show|desc|describe|explain)\\b.*";

  /** SQL states of a query's own faults: bad data for a function, bad syntax, too many rows. */
  private static final String USERS_STATES = "(21|22|42|0A).*";

  public void print(String sql, Format format, Terminal terminal) {
    try {
      ResultPrinter.print(result(sql), format, terminal);
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof AnalysisException
            || (cause instanceof SparkThrowable failure
                && String.valueOf(failure.getSqlState()).matches(USERS_STATES))) {
          throw new UserError(explain(cause), e);
        }
      }
      throw e;
    }
  }

  /** Refuses a statement that would write, since a published run never changes. */
  public Dataset<Row> result(String sql) {
    String text = sql.strip().replaceFirst("[;\\s]+$", "");
    boolean looks = text.matches(LOOKS);
    if (!looks && !parses(text, true) && parses(text, false)) {
      throw new UserError("linkcov sql runs queries only, since a published run never changes.");
    }
    for (Table table : Table.ofRun()) {
      // Making a view lists its files, so only those that the query may name are made.
      boolean named = looks || text.toLowerCase(Locale.ROOT).contains(table.id());
      if (named) {
        Views.statements(run, table).forEach(spark::sql);
      }
    }
    return spark.sql(text);
  }

  private boolean parses(String text, boolean asQuery) {
    var parser = spark.sessionState().sqlParser();
    try {
      return (asQuery ? parser.parseQuery(text) : parser.parsePlan(text)) != null;
    } catch (ParseException e) {
      return false;
    }
  }

  private static String explain(Throwable failure) {
    String message =
        failure instanceof AnalysisException analysis
            ? analysis.getSimpleMessage()
            : String.valueOf(failure.getMessage());
    String first =
        message
            .strip()
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("(?<=found\\.) Verify the spelling.*", "");
    if (first.contains("TABLE_OR_VIEW_NOT_FOUND")) {
      first +=
          " The tables are "
              + Table.ofRun().stream().map(Table::id).collect(Collectors.joining(", "))
              + ".";
    }
    return "The query cannot be run: " + Text.printable(first);
  }
}
