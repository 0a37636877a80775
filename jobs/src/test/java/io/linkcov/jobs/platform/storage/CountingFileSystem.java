package io.linkcov.jobs.platform.storage;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme {@code gs}, so that linkcov treats them as it does an object store.
 * It notes each call that would be a request there, and how many listings were under way at once.
 */
public class CountingFileSystem extends RawLocalFileSystem {
  public static final String ROOT = "gs://bucket";

  private static final Queue<String> CALLS = new ConcurrentLinkedQueue<>();
  private static final AtomicInteger LISTING = new AtomicInteger();
  private static final AtomicInteger MOST_LISTING = new AtomicInteger();

  /** The calls that this class makes of itself are no requests. */
  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);

  /** Those since it was last asked, each as its name and path. */
  public static List<String> takeCalls() {
    return Stream.generate(CALLS::poll).takeWhile(Objects::nonNull).toList();
  }

  public static int takeMostListings() {
    return MOST_LISTING.getAndSet(0);
  }

  private static <T> T counted(String call, Path path, Storage.Action<T> action)
      throws IOException {
    if (INSIDE.get()) {
      return action.run();
    }
    CALLS.add(call + " " + path);
    INSIDE.set(true);
    try {
      return action.run();
    } finally {
      INSIDE.set(false);
    }
  }

  @Override
  public URI getUri() {
    return URI.create(ROOT);
  }

  @Override
  public String getScheme() {
    return "gs";
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    MOST_LISTING.accumulateAndGet(LISTING.incrementAndGet(), Math::max);
    try {
      // As a network would.
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
      return counted("list", folder, () -> super.listStatus(folder));
    } finally {
      LISTING.decrementAndGet();
    }
  }

  /** Hadoop's own would look for the permissions under the scheme {@code file}. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = counted("status", path, () -> super.getFileStatus(path));
    return new FileStatus(
        local.getLen(),
        local.isDirectory(),
        1,
        local.getBlockSize(),
        local.getModificationTime(),
        local.getPath());
  }

  @Override
  public boolean exists(Path path) throws IOException {
    return counted("status", path, () -> super.exists(path));
  }

  @Override
  public FSDataInputStream open(Path file, int buffer) throws IOException {
    return counted("open", file, () -> super.open(file, buffer));
  }

  @Override
  public FSDataOutputStream create(
      Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    return counted(
        "create", file, () -> super.create(file, overwrite, buffer, copies, block, progress));
  }

  @Override
  public FSDataOutputStream create(
      Path file,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    return create(file, overwrite, buffer, copies, block, progress);
  }

  @Override
  public boolean mkdirs(Path folder, FsPermission permission) throws IOException {
    return counted("mkdirs", folder, () -> super.mkdirs(folder, permission));
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return counted("rename", from, () -> super.rename(from, to));
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return counted("delete", path, () -> super.delete(path, recursive));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
