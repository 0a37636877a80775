package io.linkcov.jobs.output.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.hadoop.fs.Path;

/** A report's folder: its pages, the assets that they name, and their data. */
public record Site(Storage storage, Path folder) {
  private static final String RESOURCES = "/io/linkcov/jobs/output/report/";
  private static final Pattern ASSET = Pattern.compile("(?:src|href)=\"(assets/[^\"]+)\"");

  /** Less than this many characters stay as they are, for anyone to read. */
  private static final int PACK_FROM = 1 << 15;

  /** The usual level, 6, takes several times as long for a few percent less. */
  private static final int GZIP_LEVEL = 4;

  /** The page to open. It is written last, so a report that has it is whole. */
  public Path index() {
    return new Path(folder, "index.html");
  }

  public Path dataFolder() {
    return new Path(folder, "data");
  }

  /**
   * As a script, since a page that is opened from disk may not fetch JSON. Large data are gzipped,
   * and passed as a text in Base64.
   */
  public void writeData(String name, Object data) {
    String json = Json.compact(data);
    storage.replace(
        new Path(dataFolder(), name + ".js"),
        "linkcov.receive("
            + (json.length() < PACK_FROM ? json : '"' + packed(json) + '"')
            + ");\n");
  }

  private static String packed(String json) {
    GzipParameters quick = new GzipParameters();
    quick.setCompressionLevel(GZIP_LEVEL);
    quick.setBufferSize(PACK_FROM);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GzipCompressorOutputStream(bytes, quick)) {
      out.write(json.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** Writes one page as the index, and others under their own names. */
  public void writePages(String index, String... others) {
    List.of("LICENSE", "NOTICE", "LICENSE-d3").forEach(name -> copy("assets/echarts/" + name));
    for (String page : others) {
      writePage(page, new Path(folder, page));
    }
    writePage(index, index());
  }

  /** Each page is the one frame, with scripts of its own. Its assets go first. */
  private void writePage(String name, Path file) {
    String page =
        text("frame.html")
            .replace("<!-- page -->", text("pages/" + name))
            .replace("<!-- charts -->", text("charts.html"));
    ASSET.matcher(page).results().map(match -> match.group(1)).distinct().forEach(this::copy);
    storage.replace(file, page);
  }

  private void copy(String asset) {
    storage.replace(new Path(folder, asset), resource(asset));
  }

  private static String text(String name) {
    return new String(resource(name), UTF_8);
  }

  private static byte[] resource(String name) {
    return Storage.unchecked(
        () -> {
          try (InputStream in = Site.class.getResourceAsStream(RESOURCES + name)) {
            return Objects.requireNonNull(in, name + " is missing from the jar").readAllBytes();
          }
        });
  }
}
