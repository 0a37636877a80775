package io.linkcov.jobs.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.parquet.ParquetRecords;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file's rows as text. Each file has its own schema, and folders such as {@code
 * route_id=7} add their columns.
 */
final class ParquetRows implements Rows {
  private final ParquetRecords records;
  private final Map<String, String> partitions = new LinkedHashMap<>();

  ParquetRows(Storage storage, LogFile file, Piece piece) throws IOException {
    records = new ParquetRecords(storage, file, piece, false);
    for (Path folder = file.location().getParent(); folder != null; folder = folder.getParent()) {
      String[] parts = folder.getName().split("=", 2);
      if (parts.length == 2 && !records.columns().names().contains(parts[0])) {
        String value =
            URLDecoder.decode(
                parts[1].replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
        partitions.putIfAbsent(parts[0], value.replace("__HIVE_DEFAULT_PARTITION__", ""));
      }
    }
  }

  ParquetRecords records() {
    return records;
  }

  /** The columns that cannot be read come last, and have no cells. */
  List<String> header() {
    return Stream.of(
            records.columns().names(), partitions.keySet(), records.columns().unread().keySet())
        .flatMap(Collection::stream)
        .toList();
  }

  @Override
  public @Nullable Cells next() throws IOException {
    String[] stored = records.cells();
    return stored == null
        ? null
        : new Cells(
            Stream.concat(Arrays.stream(stored).map(CsvRows::clean), partitions.values().stream())
                .toArray(String[]::new),
            records.row(),
            true);
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
