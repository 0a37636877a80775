package io.linkcov.jobs.store;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.parquet.hadoop.ParquetOutputCommitter;

/** Deletes all that its folder held before, as S3A's directory committer does in replace mode. */
public class EmptyingCommitter extends ParquetOutputCommitter {
  public EmptyingCommitter(Path folder, TaskAttemptContext context) throws IOException {
    super(folder, context);
  }

  @Override
  public void commitJob(JobContext job) throws IOException {
    FileSystem system = getOutputPath().getFileSystem(job.getConfiguration());
    for (FileStatus entry : system.listStatus(getOutputPath())) {
      if (!entry.getPath().getName().equals(PENDING_DIR_NAME)) {
        system.delete(entry.getPath(), true);
      }
    }
    super.commitJob(job);
  }
}
