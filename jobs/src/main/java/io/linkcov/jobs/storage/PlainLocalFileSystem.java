package io.linkcov.jobs.storage;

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
  /** A writer that uses this for local paths. Hadoop's cache would hand out its own class. */
  public static DataFrameWriter<Row> writer(Dataset<Row> data, SaveMode mode) {
    return data.write()
        .option("fs.file.impl", PlainLocalFileSystem.class.getName())
        .option("fs.file.impl.disable.cache", "true")
        .mode(mode);
  }

  @Override
  public String getScheme() {
    return "file";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
