package io.linkcov.jobs.output.query;

/** How a query's rows are printed. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
