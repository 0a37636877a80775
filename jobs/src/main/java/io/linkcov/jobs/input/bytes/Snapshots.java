package io.linkcov.jobs.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Tells GTFS-Realtime snapshots, and hands out the bytes of each in a file or an archive. */
public final class Snapshots implements Closeable {
  /** A message starts with its header, and that with the version "1.0" or "2.0". */
  private static final Pattern START = Pattern.compile("0a..0a0[1-9]3[12].*");

  /** In JSON, a snapshot has a list of entities, and a trip update a list of stops. */
  private static final Pattern JSON = Pattern.compile("(?s)\\x{FEFF}?[\\s\\[]*\\{.*");

  private static final Pattern JSON_LISTS =
      Pattern.compile(
          "(?i)\"(entity|stop_?time_?update)\"\\s*:\\s*\\[|\"trip_?update\"\\s*:\\s*\\{");

  /** A header that no flat record follows: the snapshot is empty, or cut short. */
  private static final Pattern JSON_HEADER =
      Pattern.compile(
          "(?si)\\x{FEFF}?[\\s\\[]*\\{\\s*\"header\"\\s*:\\s*\\{([^{}]*|[^{}]*gtfs_?realtime_?version[^{}]*}\\s*(}.*|(,\\s*\"?\\w*\"?\\s*:?\\s*)?))");

  private static final String PACKED = "(\\.(gz|bz2|zst))?";
  private static final Pattern NAME =
      Pattern.compile("(?s).*\\.(pb|pbf|protobuf|gtfs-?rt)" + PACKED);

  /** A name that says nothing of what the file holds. */
  private static final Pattern ANY_FORMAT =
      Pattern.compile("[^.]*(\\.\\d[^.]*)*(\\.(bin|dat|proto))?" + PACKED);

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?s).*\\.(csv|tsv|txt|parquet|xlsx|zip|tar)" + PACKED);
  private static final Pattern JSON_NAME = Pattern.compile("(?s).*\\.(jsonl?|ndjson)" + PACKED);

  /** What a server sends in a snapshot's place: markup, an error as JSON, or one short sentence. */
  private static final Pattern ERROR_PAGE =
      Pattern.compile(
          "(?si)\\s*(<.*|\\{\\s*\"(error|message|status|code|fault|detail).*|[^\\n"
              + ",;|\\t]{1,200}\\s*)");

  /** An archive is one of snapshots if one of so many first members is one. */
  private static final int MEMBERS_TRIED = 20;

  /**
   * One file that should be a snapshot.
   *
   * @param bytes absent where its compression is cut off or damaged
   */
  public record Member(String name, byte @Nullable [] bytes) {
    public boolean json() {
      return bytes != null && JSON.matcher(start(bytes)).matches();
    }
  }

  private final Storage storage;
  private final Content content;
  private final @Nullable ZipFile zip;
  private final @Nullable TarArchiveInputStream tar;
  private final Iterator<ZipArchiveEntry> entries;
  private final boolean json;
  private long allowance;
  private boolean ended;

  /** The rest of a file of JSON, which may hold any number of snapshots. */
  private @Nullable JsonObjects objects;

  private String objectsName = "";
  private long objectsRead;

  public Snapshots(Storage storage, Content content) throws IOException {
    this.storage = storage;
    this.content = content;
    allowance = content.allowance();
    byte[] head = content.head(storage);
    json = JSON.matcher(start(head)).matches();
    String hex = HexFormat.of().formatHex(head);
    zip = hex.matches(Content.ZIP) ? ZipMember.zip(storage, content) : null;
    tar =
        hex.matches(Content.TAR)
            ? new TarArchiveInputStream(
                new BufferedInputStream(content.open(storage), Content.BUFFER))
            : null;
    entries =
        zip == null ? Collections.emptyIterator() : zip.getEntriesInPhysicalOrder().asIterator();
  }

  public static boolean named(Content content) {
    return NAME.matcher(content.baseName()).matches();
  }

  /** Whether it is a snapshot, stands in the place of one, or is an archive of them. */
  public static boolean in(Storage storage, Content content, byte[] head) throws IOException {
    String hex = HexFormat.of().formatHex(head);
    if (!hex.matches(Content.ZIP) && !hex.matches(Content.TAR)) {
      return head.length > 0
          && (starts(head)
              || startsAsJson(head)
              || named(content)
              || (ANY_FORMAT.matcher(content.baseName()).matches()
                  && ERROR_PAGE.matcher(new String(head, UTF_8)).matches()));
    }
    try (Snapshots archive = new Snapshots(storage, content)) {
      return archive.holdsOnlySnapshots();
    }
  }

  /** A zip that has logs too is unpacked like any other, and a workbook is none. */
  private boolean holdsOnlySnapshots() throws IOException {
    List<String> names =
        zip == null
            ? List.of()
            : Collections.list(zip.getEntries()).stream()
                .filter(Snapshots::wanted)
                .map(entry -> entry.getName().toLowerCase(Locale.ROOT))
                .toList();
    if (Content.workbook(names)
        || names.stream()
            .anyMatch(name -> OTHER_FORMAT.matcher(name).matches() && !name.contains("readme"))) {
      return false;
    }
    boolean hasJson = names.stream().anyMatch(name -> JSON_NAME.matcher(name).matches());
    for (int tried = 0; tried < MEMBERS_TRIED; tried++) {
      Member member = nextFile(Content.HEAD);
      if (member != null
          && member.bytes != null
          && (startsAsJson(member.bytes) || (!hasJson && starts(member.bytes)))) {
        return true;
      }
    }
    return false;
  }

  private static String start(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, Content.HEAD), UTF_8);
  }

  private static boolean startsAsJson(byte[] bytes) {
    String start = start(bytes);
    return JSON.matcher(start).matches()
        && (JSON_LISTS.matcher(start).find() || JSON_HEADER.matcher(start).matches());
  }

  private static boolean starts(byte[] bytes) {
    return START.matcher(HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8))).matches();
  }

  /** Null at the end. */
  public @Nullable Member next() throws IOException {
    Member member = nextSnapshot();
    if (member != null && member.bytes != null) {
      allowance -= member.bytes.length;
      if (member.bytes.length > Limits.SNAPSHOT) {
        throw new UserError(
            Text.format(
                "%s is larger than the limit of %d MB for a snapshot.",
                member.name, Limits.SNAPSHOT >> 20));
      }
      if (allowance < 0) {
        throw Limits.expands(content.name());
      }
    }
    return member;
  }

  private @Nullable Member nextSnapshot() throws IOException {
    while (true) {
      if (objects != null) {
        Member object = nextObject(objects);
        if (object != null) {
          return object;
        }
      }
      // A file of its own is streamed, since a day's snapshots may be past the limit on one.
      if (zip == null && tar == null && !ended && json) {
        ended = true;
        split(content.name(), content.open(storage));
      } else {
        Member file = nextFile(Limits.SNAPSHOT + 1);
        if (file == null
            || file.bytes == null
            || !file.json()
            || file.bytes.length > Limits.SNAPSHOT) {
          return file;
        }
        split(file.name, new ByteArrayInputStream(file.bytes));
      }
    }
  }

  private void split(String name, InputStream json) {
    objects = new JsonObjects(json);
    objectsName = name;
    objectsRead = 0;
  }

  private @Nullable Member nextObject(JsonObjects open) throws IOException {
    String name = objectsRead++ == 0 ? objectsName : objectsName + ", snapshot " + objectsRead;
    Member last = null;
    try {
      byte[] bytes = open.next(Limits.SNAPSHOT + 1);
      if (bytes != null) {
        return new Member(name, bytes);
      }
    } catch (IOException e) {
      requireReadable(storage, content);
      last = new Member(name, null);
    }
    open.close();
    objects = null;
    return last;
  }

  private @Nullable Member nextFile(int most) throws IOException {
    if (zip != null) {
      while (entries.hasNext()) {
        ZipArchiveEntry entry = entries.next();
        if (wanted(entry)) {
          try (InputStream in = ZipMember.checked(zip.getInputStream(entry), entry)) {
            return member(entry, in, most);
          }
        }
      }
    } else if (tar != null) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile() && wanted(entry)) {
          return member(entry, tar, most);
        }
      }
    } else if (!ended) {
      ended = true;
      try (InputStream in = content.open(storage)) {
        return new Member(content.name(), in.readNBytes(most));
      } catch (IOException e) {
        requireReadable(storage, content);
        return new Member(content.name(), null);
      }
    }
    return null;
  }

  /** A fault of the storage must stop the run, and not pass for a broken snapshot. */
  public static void requireReadable(Storage storage, Content content) throws IOException {
    try (InputStream in = content.slice(storage, 0, content.file().size())) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static boolean wanted(ArchiveEntry entry) {
    return !entry.isDirectory() && !entry.getName().matches("(?si)(.*/)?([._]|readme)[^/]*");
  }

  private Member member(ArchiveEntry entry, InputStream in, int most) throws IOException {
    String name = content.name() + "/" + Text.printable(entry.getName());
    byte[] bytes = in.readNBytes(most);
    Optional<Compression> packed =
        Compression.of(HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 16)));
    if (packed.isEmpty()) {
      return new Member(name, bytes);
    }
    try (InputStream inner =
        packed
            .get()
            .undo(
                new SequenceInputStream(
                    new ByteArrayInputStream(bytes), CloseShieldInputStream.wrap(in)))) {
      return new Member(name, inner.readNBytes(most));
    } catch (IOException e) {
      // A fault of the archive itself comes again here.
      in.transferTo(OutputStream.nullOutputStream());
      return new Member(name, null);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(zip, tar, objects);
  }
}
