package io.linkcov.jobs.platform.storage;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/** A file in the making, which takes its name only once it is whole. */
public final class Draft {
  private final Storage storage;
  private final Path file;
  private final Path place;
  private final OutputStream out;

  Draft(Storage storage, Path file) throws IOException {
    this.storage = storage;
    this.file = file;
    place = Replacement.of(file).draft(file);
    out = storage.create(place);
  }

  /** Only the draft may close it. */
  public OutputStream out() {
    return out;
  }

  public void install() throws IOException {
    out.close();
    Replacement.of(file).install(storage, place, file);
  }

  /** Leaves the file as it was, which another attempt of the same task may have written. */
  public void abandon() throws IOException {
    if (!place.equals(file)) {
      try {
        out.close();
      } finally {
        storage.delete(place);
      }
    } else if (out instanceof FSDataOutputStream upload
        && upload.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
      // Closing an upload would publish its first part. One that is never closed stays unseen.
      upload.abort();
    }
  }
}
