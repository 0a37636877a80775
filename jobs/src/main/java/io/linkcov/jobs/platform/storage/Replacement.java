package io.linkcov.jobs.platform.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * How a file system replaces a file so that no reader sees half of it. Hadoop's specification
 * promises only that a rename to a free name is atomic, so each better way is used where it is
 * known to hold.
 */
enum Replacement {
  /** A draft is renamed over the file by the operating system. */
  LOCAL {
    @Override
    void install(Storage storage, Path draft, Path file) throws IOException {
      Storage.force(Storage.local(draft));
      Files.move(Storage.local(draft), Storage.local(file), StandardCopyOption.ATOMIC_MOVE);
    }
  },

  /** A draft is renamed over the file by HDFS's name node. */
  NAME_NODE {
    @Override
    void install(Storage storage, Path draft, Path file) throws IOException {
      // FileContext has the same call, but on WebHDFS it deletes first and then renames.
      FileUtil.rename(storage.of(file), draft, file, Options.Rename.OVERWRITE);
    }
  },

  /** An object store shows an upload only once it is whole, and renames by copying. */
  UPLOAD {
    @Override
    void replace(Storage storage, Path file, byte[] bytes) {
      storage.write(file, bytes);
    }
  },

  /**
   * Anywhere else, the file is deleted before its successor takes its name. Meanwhile, or after a
   * crash between the two, {@link Storage#readText} reads the successor.
   */
  SUCCESSION;

  private static final Set<String> HDFS = Set.of("hdfs", "webhdfs", "swebhdfs");
  private static final Set<String> OBJECT_STORES = Set.of("s3a", "s3", "gs");

  static Replacement of(Path file) {
    String scheme = String.valueOf(file.toUri().getScheme());
    if (Storage.isLocal(file)) {
      return LOCAL;
    }
    if (HDFS.contains(scheme)) {
      return NAME_NODE;
    }
    return OBJECT_STORES.contains(scheme) ? UPLOAD : SUCCESSION;
  }

  static Path successor(Path file) {
    return new Path(file.getParent(), "." + file.getName() + ".next");
  }

  /** Where a file is written until it is whole. Spark's readers skip such names. */
  private static Path draft(Path file) {
    return new Path(file.getParent(), "." + file.getName() + "." + UUID.randomUUID() + ".tmp");
  }

  void replace(Storage storage, Path file, byte[] bytes) throws IOException {
    Path draft = draft(file);
    try {
      storage.write(draft, bytes);
      install(storage, draft, file);
    } catch (IOException | UncheckedIOException e) {
      storage.delete(draft);
      throw e;
    }
  }

  /** Gives a whole draft the file's name, with nothing but renames to free names. */
  void install(Storage storage, Path draft, Path file) throws IOException {
    FileSystem system = storage.of(file);
    Path successor = successor(file);
    if (system.exists(successor) && !system.exists(file)) {
      storage.move(successor, file);
    }
    storage.delete(successor);
    storage.move(draft, successor);
    storage.delete(file);
    storage.move(successor, file);
  }
}
