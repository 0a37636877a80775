package io.linkcov.jobs.input.bytes;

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
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Hands out the bytes of each GTFS-Realtime snapshot in a file or an archive. */
public final class Snapshots implements Closeable {
  /**
   * One file that should be a snapshot.
   *
   * @param bytes absent where its compression is cut off or damaged
   */
  public record Member(String name, byte @Nullable [] bytes) {
    public boolean json() {
      return bytes != null && SnapshotSigns.json(bytes);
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
    json = SnapshotSigns.json(head);

    zip = Content.zip(head) ? ZipMember.zip(storage, content) : null;
    tar =
        Content.tar(head)
            ? new TarArchiveInputStream(
                new BufferedInputStream(content.open(storage), Content.BUFFER))
            : null;
    entries =
        zip == null ? Collections.emptyIterator() : zip.getEntriesInPhysicalOrder().asIterator();
  }

  /** The names of a zip's members, in lower case. Anything but a zip has none. */
  List<String> zipNames() {
    return zip == null
        ? List.of()
        : Collections.list(zip.getEntries()).stream()
            .filter(Snapshots::wanted)
            .map(entry -> entry.getName().toLowerCase(Locale.ROOT))
            .toList();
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

  @Nullable Member nextFile(int most) throws IOException {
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
    Optional<Compression> packed = Compression.of(bytes);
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
