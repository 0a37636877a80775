package io.linkcov.jobs.input.table;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Filters that let a table skip the files of other dates. Each lets through every row that {@link
 * RowDates} puts on the wanted dates, since a date that is read in part would look changed.
 */
public final class DateFilters {
  /** Partitions by the day on which rows were made or loaded. Any other date may mean anything. */
  private static final Pattern DAY_PARTITION =
      Pattern.compile(
          "(p|part|partition|event|load|ingest|ingestion|operating|operation|service)?(dt|ds|date|day)");

  private static final List<String> DATE_PARTS = List.of("year", "month", "day");

  private final @Nullable DateColumn partition;
  private final @Nullable DateColumn serviceDate;
  private final List<DateColumn> times;

  public DateFilters(CatalogTable table, Mapping mapping) {
    Function<String, DateColumn> named =
        name -> new DateColumn(table.rows(), table.column(name), table.type(name));
    String service = mapping.has(Field.SERVICE_DATE) ? mapping.name(Field.SERVICE_DATE) : "";
    partition = table.partitions().contains(service) ? null : partition(table, named);
    // To list the values of a column that is no partition would read every file.
    serviceDate =
        Optional.of(service)
            .filter(name -> !name.isEmpty())
            .map(named)
            .filter(column -> column.typed() || partition == null)
            .orElse(null);
    List<DateColumn> all =
        RowDates.TIMES.stream().filter(mapping::has).map(mapping::name).map(named).toList();
    times = service.isEmpty() && all.stream().allMatch(DateColumn::typed) ? all : List.of();
  }

  private static @Nullable DateColumn partition(
      CatalogTable table, Function<String, DateColumn> named) {
    Map<String, String> partitions = new LinkedHashMap<>();
    table.partitions().forEach(name -> partitions.put(Mapping.normalise(name), name));
    if (partitions.keySet().containsAll(DATE_PARTS)) {
      Column[] parts =
          DATE_PARTS.stream()
              .map(part -> table.column(Objects.requireNonNull(partitions.get(part))).cast("int"))
              .toArray(Column[]::new);
      return new DateColumn(
          table.rows(), functions.make_date(parts[0], parts[1], parts[2]), DataTypes.DateType);
    }
    return partitions.entrySet().stream()
        .filter(name -> DAY_PARTITION.matcher(name.getKey()).matches())
        .map(name -> named.apply(name.getValue()))
        .findFirst()
        .orElse(null);
  }

  public Column between(LocalDate from, LocalDate to) {
    // A row may be loaded at any time after its date, and a partition's day may be another zone's.
    return partition == null
        ? byOwnDates(from, to)
        : partition.between(from.minusDays(1), DateRange.ALL.to()).and(byOwnDates(from, to));
  }

  /** The same without a look at partitions by other days. */
  public Column byOwnDates(LocalDate from, LocalDate to) {
    if (serviceDate != null) {
      return serviceDate.between(from, to);
    }
    return times.stream()
        .map(time -> time.within(from, to))
        .reduce(Column::or)
        .map(
            any -> any.or(times.stream().map(DateColumn::absent).reduce(Column::and).orElseThrow()))
        .orElse(functions.lit(true));
  }

  /** About the table's newest date, where that can be had cheaply. */
  public Optional<LocalDate> newest() {
    return Stream.of(Stream.ofNullable(partition), Stream.ofNullable(serviceDate), times.stream())
        .flatMap(columns -> columns)
        .findFirst()
        .flatMap(DateColumn::newest);
  }
}
