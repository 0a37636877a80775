package io.linkcov.jobs.platform.storage;

import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;

/**
 * The local disk for Spark's writers. Without its native library, Hadoop starts a chmod process for
 * each file and folder, and adds a checksum file to each. The user's umask serves as well.
 */
public final class PlainLocalFileSystem extends RawLocalFileSystem {
  /**
   * A writer for any file system. Its target must hold nothing that is to be kept, whatever the
   * mode: some committers empty the whole folder.
   */
  public static DataFrameWriter<Row> writer(Dataset<Row> data, SaveMode mode, Path target) {
    DataFrameWriter<Row> writer = data.write().mode(mode);
    if (!Storage.isLocal(target)) {
      // S3A buffers its uploads on the local disk, and needs Hadoop's own class for that.
      return writer;
    }
    // Hadoop's cache would hand out its own class.
    return writer
        .option("fs.file.impl", PlainLocalFileSystem.class.getName())
        .option("fs.file.impl.disable.cache", "true");
  }

  @Override
  public String getScheme() {
    return "file";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
