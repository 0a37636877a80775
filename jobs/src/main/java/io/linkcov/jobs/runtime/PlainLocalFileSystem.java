package io.linkcov.jobs.runtime;

import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk for Spark's writers. Without its native library, Hadoop starts a chmod process for
 * each file and folder, and adds a checksum file to each. The user's umask serves as well.
 */
public final class PlainLocalFileSystem extends RawLocalFileSystem {
  /** Options for a {@code DataFrameWriter}. Hadoop's cache would hand out its own class. */
  public static final Map<String, String> OPTIONS =
      Map.of(
          "fs.file.impl",
          PlainLocalFileSystem.class.getName(),
          "fs.file.impl.disable.cache",
          "true");

  @Override
  public String getScheme() {
    return "file";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
