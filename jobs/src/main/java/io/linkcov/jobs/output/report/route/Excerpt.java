package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.Part;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.Packer;
import io.linkcov.jobs.platform.spark.Unpacker;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableColumns;
import io.linkcov.numeric.RandomStream;
import io.linkcov.trips.align.FitKey;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one fit in one table, packed for the one shuffle that brings a view's rows together.
 * All tables' rows take the same shape for that.
 */
record Excerpt(FitKey key, Table table, byte[] bytes) implements Serializable {
  /** Enough for a link, a minute or an hour. */
  private static final int RANK_BITS = 20;

  private static final List<String> TRIP_COLUMNS =
      List.of("source_route_id", "trip_id", "start_time", "borrowed", "spans");

  /**
   * One row.
   *
   * @param rank its place among its fit's rows
   * @param numbers NaN stands for null
   */
  record Entry(long rank, List<String> texts, double[] numbers) {}

  private interface Taker extends Serializable {
    Entry of(Row row);
  }

  static JavaRDD<Excerpt> all(Cluster cluster, Run run) {
    return Arrays.stream(Part.values())
        .map(part -> of(cluster, run, part))
        .reduce(
            of(cluster, run, Table.OBSERVATIONS, TRIP_COLUMNS, Excerpt::trip)
                .union(
                    of(
                        cluster,
                        run,
                        Table.TRACES,
                        Table.TRACES.columns().own().stream()
                            .map(TableColumns.Definition::name)
                            .toList(),
                        Excerpt::trace)),
            JavaRDD::union);
  }

  private static JavaRDD<Excerpt> of(Cluster cluster, Run run, Part part) {
    List<String> columns =
        Stream.concat(part.order().stream(), part.measures().stream().map(Part.Measure::name))
            .toList();
    int firstMeasure = Keys.WIDTH + part.order().size();
    return of(
        cluster,
        run,
        part.table(),
        columns,
        row -> {
          long rank = 0;
          for (int column = Keys.WIDTH; column < firstMeasure; column++) {
            rank = (rank << RANK_BITS) + row.getInt(column);
          }
          double[] numbers = new double[row.size() - firstMeasure];
          for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(row.get(firstMeasure + i));
          }
          return new Entry(rank, List.of(), numbers);
        });
  }

  private static double number(@Nullable Object value) {
    return value instanceof Number number
        ? number.doubleValue()
        : value instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN;
  }

  /** The numbers are the pair, the chains, and then the draws. */
  private static Entry trace(Row row) {
    int a = row.<Integer>getAs("link_a");
    int b = row.<Integer>getAs("link_b");
    return new Entry(
        ((long) a << RANK_BITS) + b,
        List.of(row.<String>getAs("reason")),
        DoubleStream.concat(
                DoubleStream.of(a, b, row.<Integer>getAs("chains")),
                row.<Double>getList(row.fieldIndex("draws")).stream().mapToDouble(draw -> draw))
            .toArray());
  }

  /**
   * Its rank is as good as random, so that the first few are a sample. The numbers are each span's
   * first link, last link and seconds.
   */
  private static Entry trip(Row row) {
    String route = row.getAs("source_route_id");
    LocalDateTime start = row.getAs("start_time");
    List<Row> spans = row.getList(row.fieldIndex("spans"));
    double[] numbers = new double[3 * spans.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(spans.get(i / 3).get(i % 3));
    }
    return new Entry(
        RandomStream.child(
            RandomStream.child(start.toEpochSecond(ZoneOffset.UTC), route),
            row.<String>getAs("trip_id")),
        List.of(
            route,
            String.valueOf(row.<Boolean>getAs("borrowed")),
            start.toLocalDate() + " " + start.toLocalTime().truncatedTo(ChronoUnit.MINUTES)),
        numbers);
  }

  private static JavaRDD<Excerpt> of(
      Cluster cluster, Run run, Table table, List<String> columns, Taker taker) {
    return run.rows(cluster.session(), table, columns)
        .mapPartitions(
            rows ->
                Lazily.map(
                    Groups.of(rows, Keys::of),
                    fit -> {
                      Packer out = new Packer();
                      fit.forEach(row -> pack(taker.of(row), out));
                      return new Excerpt(Keys.of(fit.get(0)), table, out.bytes());
                    }));
  }

  private static void pack(Entry entry, Packer out) {
    out.whole(entry.rank);
    out.whole(entry.texts.size());
    entry.texts.forEach(out::text);
    out.whole(entry.numbers.length);
    for (double number : entry.numbers) {
      out.number(number);
    }
  }

  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
      long rank = in.whole();
      String[] texts = new String[in.integer()];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = in.text();
      }
      double[] numbers = new double[in.integer()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = in.number();
      }
      entries.add(new Entry(rank, List.of(texts), numbers));
    }
    return entries;
  }
}
