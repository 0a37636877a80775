package io.linkcov.jobs.store;

import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The rows of {@code notices}. */
public final class NoticeRows {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)(.*?)(?::(\\d{1,18}))?(?:: (.*))?");

  private NoticeRows() {}

  public static Row row(Notice notice) {
    NoticeCode code = notice.code();
    @Nullable Object[] values = {
      code.code(),
      code.severity().name().toLowerCase(Locale.ROOT),
      notice.routeId().isEmpty() ? null : notice.routeId(),
      notice.count(),
      notice.examples().stream().map(Notice.Example::toString).toArray(String[]::new),
      code.unit().name().toLowerCase(Locale.ROOT)
    };
    return RowFactory.create(values);
  }

  /** A run's notices are few enough for the driver. */
  public static Notices notices(SparkSession spark, Run run) {
    Notices notices = new Notices();
    for (Row row : run.read(spark, Table.NOTICES).collectAsList()) {
      notices.add(
          new Notice(
              NoticeCode.valueOf(row.getString(0).toUpperCase(Locale.ROOT)),
              row.isNullAt(2) ? "" : row.getString(2),
              row.getLong(3),
              row.<String>getList(4).stream().map(NoticeRows::example).toList()));
    }
    return notices;
  }

  private static Notice.Example example(String text) {
    Matcher parts = EXAMPLE.matcher(text);
    if (!parts.matches()) {
      return new Notice.Example(new Origin(text, 0), "");
    }
    long line = parts.group(2) == null ? 0 : Long.parseLong(parts.group(2));
    return new Notice.Example(
        new Origin(parts.group(1), line), Objects.requireNonNullElse(parts.group(3), ""));
  }
}
