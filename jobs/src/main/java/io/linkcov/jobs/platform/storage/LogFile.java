package io.linkcov.jobs.platform.storage;

import java.io.Serializable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A file as it was when the input was listed. */
public record LogFile(String path, long size, long modified) implements Serializable {
  public Path location() {
    return new Path(path);
  }

  /** The path as its user would type it. */
  public String name() {
    return Storage.show(location());
  }

  public static LogFile of(FileStatus entry) {
    return new LogFile(entry.getPath().toString(), entry.getLen(), entry.getModificationTime());
  }
}
