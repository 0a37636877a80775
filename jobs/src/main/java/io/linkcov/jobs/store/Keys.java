package io.linkcov.jobs.store;

import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.PatternId;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** A fit's key as the first five columns of a row. */
public final class Keys {
  public static final int WIDTH = Table.KEY.size();

  private Keys() {}

  public static FitKey of(Row row) {
    return new FitKey(pattern(row), row.getString(3), row.getString(4));
  }

  public static PatternId pattern(Row row) {
    return new PatternId(row.getString(0), row.getString(1), row.getInt(2));
  }

  public static Row row(FitKey key, @Nullable Object... rest) {
    return row(key.pattern(), ArrayUtils.addAll(new Object[] {key.dayType(), key.period()}, rest));
  }

  public static Row row(PatternId pattern, @Nullable Object... rest) {
    return RowFactory.create(
        ArrayUtils.addAll(
            new Object[] {pattern.routeId(), pattern.direction(), pattern.number()}, rest));
  }

  public static Column[] columns() {
    return Table.KEY.stream().map(functions::col).toArray(Column[]::new);
  }

  /** As a message names a fit. */
  public static String describe(FitKey key) {
    return key.pattern().describe() + ", " + key.dayType() + " " + key.period();
  }
}
