package io.linkcov.jobs.store;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files as {@code faulty:///PATH}. Making a file whose path matches the property {@code
 * faulty.fail} fails, and one that matches {@code faulty.halt} ends the JVM as kill -9 would. A
 * rename needs a free name, and fails where that matches {@code faulty.rename}. After {@link
 * #dieAfter}, the files are left as a killed process would leave them.
 */
public class FaultyFileSystem extends RawLocalFileSystem {
  private static final AtomicLong CHANGES_LEFT = new AtomicLong(Long.MAX_VALUE);

  /** Allows so many more changes outside a store's locks, and then none. */
  public static void dieAfter(long changes) {
    CHANGES_LEFT.set(changes);
  }

  /** Ends that, and says whether it came to the death. */
  public static boolean revive() {
    return CHANGES_LEFT.getAndSet(Long.MAX_VALUE) < 0;
  }

  private static void change(Path path) throws IOException {
    if (!path.toString().contains("/locks") && CHANGES_LEFT.decrementAndGet() < 0) {
      throw new IOException("Killed");
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change(path);
    return super.delete(path, recursive);
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  /** As S3A does, which buffers its uploads on the local disk. */
  @Override
  public void initialize(URI uri, Configuration configuration) throws IOException {
    super.initialize(uri, configuration);
    FileSystem.getLocal(configuration);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (to.toString().matches(System.getProperty("faulty.rename", ""))) {
      throw new IOException("Connection reset");
    }
    change(to);
    return !exists(to) && super.rename(from, to);
  }

  private static void strike(Path path) throws IOException {
    change(path);
    if (path.toString().matches(System.getProperty("faulty.halt", ""))) {
      Runtime.getRuntime().halt(137);
    }
    if (path.toString().matches(System.getProperty("faulty.fail", ""))) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    strike(path);
    return super.create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    strike(path);
    return super.create(path, permission, overwrite, buffer, copies, block, progress);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
