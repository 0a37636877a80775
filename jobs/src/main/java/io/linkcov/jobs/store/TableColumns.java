package io.linkcov.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Storage;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.spark.sql.types.StructType;

/**
 * A table's columns, as {@code tables.txt} declares them. Its writer, its view and its page of the
 * manual follow from that. There a paragraph starts with the table's name and what its rows are,
 * and each further line gives a column's name, type and meaning. A last line "AS table column" adds
 * that table's columns from that one on.
 *
 * @param keyed whether its first columns are the {@link Table#KEY}
 * @param own its columns after the key
 */
public record TableColumns(
    String description,
    boolean keyed,
    List<Definition> own,
    Optional<Shared> shared,
    StructType schema) {
  /** The columns of another table, from one of them on. */
  public record Shared(String table, String from) {
    List<Definition> columns() {
      return parse(table).own.stream().dropWhile(column -> !column.name.equals(from)).toList();
    }
  }

  private static final Map<String, TableColumns> PARSED = new ConcurrentHashMap<>();

  /** One column. */
  public record Definition(String name, String type, String meaning) {}

  static TableColumns of(String table) {
    return PARSED.computeIfAbsent(table, TableColumns::parse);
  }

  private static TableColumns parse(String table) {
    List<String> lines =
        Storage.unchecked(
                () ->
                    IOUtils.toString(
                        Objects.requireNonNull(Table.class.getResource("tables.txt")), UTF_8))
            .lines()
            .dropWhile(line -> !line.startsWith(table + ": "))
            .takeWhile(line -> !line.isEmpty())
            .toList();
    boolean keyed = lines.get(1).equals("KEY");
    List<Definition> listed =
        lines.stream()
            .skip(keyed ? 2 : 1)
            .map(line -> line.split(" ", 3))
            .map(parts -> new Definition(parts[0], parts[1], parts[2]))
            .toList();
    Optional<Shared> shared =
        listed.stream()
            .filter(line -> line.name.equals("AS"))
            .map(line -> new Shared(line.type, line.meaning))
            .findAny();
    List<Definition> own =
        Stream.concat(
                listed.stream().filter(line -> !line.name.equals("AS")),
                shared.stream().flatMap(other -> other.columns().stream()))
            .toList();
    return new TableColumns(
        lines.get(0).substring(table.length() + 2),
        keyed,
        own,
        shared,
        StructType.fromDDL(ddl(keyed, own)));
  }

  /** All its columns and their types, in SQL. */
  public String ddl() {
    return ddl(keyed, own);
  }

  private static String ddl(boolean keyed, List<Definition> own) {
    return (keyed
            ? "route_id STRING, direction STRING, pattern INT, day_type STRING, period STRING, "
            : "")
        + own.stream()
            .map(column -> column.name + " " + column.type)
            .collect(Collectors.joining(", "));
  }
}
