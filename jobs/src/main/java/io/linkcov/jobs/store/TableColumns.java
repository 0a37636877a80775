package io.linkcov.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Storage;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.spark.sql.types.StructType;

/**
 * A table's columns, as {@code tables.txt} declares them. Its writer, its view and its page of the
 * manual follow from that. There a paragraph starts with the table's name and what its rows are,
 * and each further line gives a column's name, type and meaning.
 *
 * @param keyed whether its first columns are the {@link Table#KEY}
 * @param own its columns after the key
 */
public record TableColumns(
    String description, boolean keyed, List<Definition> own, StructType schema) {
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
    List<Definition> own =
        lines.stream()
            .skip(keyed ? 2 : 1)
            .map(line -> line.split(" ", 3))
            .map(parts -> new Definition(parts[0], parts[1], parts[2]))
            .toList();
    return new TableColumns(
        lines.get(0).substring(table.length() + 2),
        keyed,
        own,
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
