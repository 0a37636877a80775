package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * One file in a zip archive. Nothing is ever unpacked to disk.
 *
 * @param index its place in the archive's list, since two members may have one name
 */
public record ZipMember(int index) implements Content.Layer {
  /** The archive's files. Refuses an archive past the limits before any is read. */
  public static List<Content> all(Storage storage, Content archive) throws IOException {
    try (ZipFile zip = zip(storage, archive)) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.size() > Limits.MEMBERS) {
        throw new UserError(
            Text.format(
                "%s has more than the limit of %,d members. Unpack it first.",
                archive.name(), Limits.MEMBERS));
      }
      double total = entries.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
      if (total > archive.allowance()) {
        throw Limits.expands(archive.name());
      }
      List<Content> members = new ArrayList<>();
      for (int i = 0; i < entries.size(); i++) {
        ZipArchiveEntry entry = entries.get(i);
        if (!entry.isDirectory()) {
          long share =
              (long) Math.ceil(archive.allowance() * (entry.getSize() / Math.max(1, total)));
          members.add(
              archive.within(
                  new ZipMember(i), archive.name() + "/" + Text.printable(entry.getName()), share));
        }
      }
      return members;
    }
  }

  static ZipFile zip(Storage storage, Content archive) throws IOException {
    SeekableByteChannel channel =
        archive.plain()
            ? new StoredChannel(storage, archive.file())
            : new SeekableInMemoryByteChannel(archive.inMemory(storage));
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (IOException e) {
      channel.close();
      throw new IOException("the zip archive or Excel workbook is cut off or damaged", e);
    }
  }

  @Override
  public InputStream open(Storage storage, Content outer) throws IOException {
    ZipFile zip = zip(storage, outer);
    try {
      ZipArchiveEntry entry = Collections.list(zip.getEntries()).get(index);
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new UserError(outer.name() + " has a password. Unpack it first.");
      }
      return checked(
          new FilterInputStream(zip.getInputStream(entry)) {
            @Override
            public void close() throws IOException {
              try (zip) {
                super.close();
              }
            }
          },
          entry);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  /** The library leaves the checksum to its caller, and a changed digit is a wrong time. */
  static InputStream checked(InputStream member, ZipArchiveEntry entry) {
    CheckedInputStream in = new CheckedInputStream(member, new CRC32());
    return new Bounded(
        in,
        entry.getSize(),
        more -> {
          if (more || in.getChecksum().getValue() != entry.getCrc()) {
            throw new IOException(entry.getName() + " does not match its checksum");
          }
        });
  }

  @Override
  public String title() {
    return "zip";
  }
}
