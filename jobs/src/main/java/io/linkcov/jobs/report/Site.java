package io.linkcov.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.runtime.Json;
import io.linkcov.jobs.runtime.Storage;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** A report's folder: its pages, the assets that they name, and their data. */
public record Site(Storage storage, Path folder) {
  private static final Pattern ASSET = Pattern.compile("(?:src|href)=\"(assets/[^\"]+)\"");

  /** The page to open. It is written last, so a report that has it is whole. */
  public Path index() {
    return new Path(folder, "index.html");
  }

  Path dataFolder() {
    return new Path(folder, "data");
  }

  /** As a script, since a page that is opened from disk may not fetch JSON. */
  void writeData(String name, Object data) {
    storage.replace(
        new Path(dataFolder(), name + ".js"), "linkcov.receive(" + Json.compact(data) + ");\n");
  }

  /** Copies one page as the index, and others under their own names. */
  void writePages(String index, String... others) {
    SortedSet<String> files = new TreeSet<>(List.of(others));
    files.addAll(
        List.of("assets/echarts/LICENSE", "assets/echarts/NOTICE", "assets/echarts/LICENSE-d3"));
    addAssets(index, files);
    for (String page : others) {
      addAssets(page, files);
    }
    files.forEach(name -> storage.replace(new Path(folder, name), resource(name)));
    storage.replace(index(), resource(index));
  }

  private static void addAssets(String page, SortedSet<String> files) {
    ASSET.matcher(new String(resource(page), UTF_8)).results().forEach(m -> files.add(m.group(1)));
  }

  private static byte[] resource(String name) {
    return Storage.unchecked(
        () -> {
          try (InputStream in = Site.class.getResourceAsStream(name)) {
            return Objects.requireNonNull(in, name + " is missing from the jar").readAllBytes();
          }
        });
  }
}
