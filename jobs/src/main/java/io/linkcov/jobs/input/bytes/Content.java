package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * The bytes of a file, or of something packed in it.
 *
 * @param name as messages show it, such as {@code march.zip/01.csv}
 * @param layers what to undo to get at the bytes, from the outside in
 * @param allowance the most bytes that it may come to. The members of an archive share theirs
 */
public record Content(LogFile file, String name, List<Layer> layers, long allowance)
    implements Serializable {
  static final int BUFFER = 1 << 16;

  /** Enough for any magic number, and for the white space before JSON. */
  static final int HEAD = 512;

  private static final Map<String, String> UNREAD =
      Map.of(
          "d0cf11e0.*",
          "an Excel workbook in the old .xls format, or one with a password",
          "fd377a58.*",
          "an xz archive",
          "377abcaf.*",
          "a 7z archive",
          "52617221.*",
          "a RAR archive",
          "25504446.*",
          "a PDF document",
          "4f5243(0[0-8]|1.).*",
          "an ORC file, which Spark can read with --table",
          "4f626a01.*",
          "an Avro file, which Spark can read with --table",
          "4152524f573100.*",
          "an Arrow file",
          "53514c69746520666f726d6174203300.*",
          "an SQLite database");

  /** One compression, or one member of an archive. */
  public interface Layer extends Serializable {
    InputStream open(Storage storage, Content outer) throws IOException;

    String title();
  }

  public static Content of(LogFile file) {
    return new Content(
        file, file.name(), List.of(), Math.max(Limits.ALLOWANCE, Limits.EXPANSION * file.size()));
  }

  Content within(Layer layer, String inner, long most) {
    if (layers.size() == Limits.NESTING) {
      throw new UserError(
          name
              + " lies in more than the limit of "
              + Limits.NESTING
              + " layers of zip and compression. Unpack it first.");
    }
    return new Content(
        file, inner, Stream.concat(layers.stream(), Stream.of(layer)).toList(), most);
  }

  /** Whether it is the file itself, and so can be read from any place. */
  public boolean plain() {
    return layers.isEmpty();
  }

  public InputStream open(Storage storage) throws IOException {
    if (plain()) {
      return slice(storage, 0, file.size());
    }
    Content outer =
        new Content(file, name, layers.subList(0, layers.size() - 1), of(file).allowance);
    return new Bounded(
        layers.get(layers.size() - 1).open(storage, outer),
        allowance,
        more -> {
          if (more) {
            throw Limits.expands(name);
          }
        });
  }

  /** Rows that are appended after the listing are left for the next run. */
  public InputStream slice(Storage storage, long from, long to) throws IOException {
    FSDataInputStream in = storage.of(file.location()).open(file.location(), BUFFER);
    in.seek(from);
    return new Bounded(in, to - from, more -> {});
  }

  public byte[] head(Storage storage) throws IOException {
    try (InputStream in = open(storage)) {
      return in.readNBytes(HEAD);
    }
  }

  /** All its bytes, for a format that cannot be read from start to end. */
  public byte[] inMemory(Storage storage) throws IOException {
    try (InputStream in = open(storage)) {
      byte[] bytes = in.readNBytes(Limits.IN_MEMORY);
      if (in.read() >= 0) {
        throw new UserError(
            Text.format(
                "%s is larger than the limit of %d MB for an archive or a workbook inside another"
                    + " file. Unpack it first.",
                name, Limits.IN_MEMORY >> 20));
      }
      return bytes;
    }
  }

  /**
   * What it holds once all compression and archives are undone. A workbook stays whole, and so does
   * an archive of snapshots.
   *
   * @param wanted picks from an archive's members, and is given them all at once
   */
  public List<Content> unpacked(Storage storage, UnaryOperator<List<Content>> wanted)
      throws IOException {
    byte[] head = head(storage);
    String hex = HexFormat.of().formatHex(head);
    if ((zip(head) || tar(head)) && SnapshotSigns.in(storage, this, head)) {
      return List.of(this);
    }
    String unread =
        UNREAD.keySet().stream()
            .filter(hex::matches)
            .findAny()
            .map(UNREAD::get)
            .orElse(tar(head) ? "a tar archive" : null);
    if (unread != null) {
      throw new UserError(
          Text.format(
              "%s is %s. Unpack it or save it as CSV: linkcov reads CSV, TSV, JSON, .xlsx and"
                  + " Parquet, and zip, gzip, bzip2 and zstd.",
              name, unread));
    }
    Optional<Compression> compression = Compression.of(head);
    if (compression.isPresent()) {
      return within(compression.get(), name, allowance).unpacked(storage, wanted);
    }
    if (!zip(head)) {
      return List.of(this);
    }
    List<Content> members = ZipMember.all(storage, this);
    List<String> names =
        members.stream()
            .map(member -> member.name.substring(name.length() + 1).toLowerCase(Locale.ROOT))
            .toList();
    if (names.contains("xl/workbook.bin")
        || names.containsAll(List.of("mimetype", "content.xml"))) {
      throw new UserError(
          name
              + (names.contains("mimetype")
                  ? " is an OpenDocument file (.ods)."
                  : " is a binary Excel workbook (.xlsb).")
              + " Save it as .xlsx or CSV.");
    }
    if (workbook(names)) {
      return List.of(this);
    }
    List<Content> all = new ArrayList<>();
    for (Content member : wanted.apply(members)) {
      all.addAll(member.unpacked(storage, wanted));
    }
    return all;
  }

  public static boolean zip(byte[] head) {
    return ZipArchiveInputStream.matches(head, head.length);
  }

  static boolean tar(byte[] head) {
    return TarArchiveInputStream.matches(head, head.length);
  }

  /** Takes the names of a zip's members, in lower case. */
  static boolean workbook(List<String> names) {
    return names.contains("xl/workbook.xml") || names.contains("[content_types].xml");
  }

  /** Its name without folders, in lower case. */
  public String baseName() {
    return name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
  }
}
