package io.linkcov.jobs.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** Files on any Hadoop file system, from the driver or an executor. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;

  /** Where a file is seen as it is written, but renaming one file is atomic. */
  private static final Set<String> RENAMING =
      Set.of("hdfs", "viewfs", "webhdfs", "swebhdfs", "abfs", "abfss", "ofs", "o3fs");

  private final SerializableConfiguration configuration;

  public Storage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** Something that reads or writes files. */
  public interface Action<T> {
    T run() throws IOException;
  }

  public static <T> T unchecked(Action<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Configuration configuration() {
    return configuration.value();
  }

  /** Local files go without Hadoop's checksum files, which any other tool's edit would falsify. */
  public FileSystem of(Path path) {
    FileSystem system = unchecked(() -> path.getFileSystem(configuration()));
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /** A path that the user typed, in full. */
  public Path resolve(String text) {
    try {
      Path path = new Path(text.matches("(?s)[a-zA-Z][\\w+.-]+:/.*|/.*|") ? text : "./" + text);
      return path.getFileSystem(configuration()).makeQualified(path);
    } catch (IOException | RuntimeException e) {
      throw new UserError(Text.quote(text) + " is not a usable path: " + e.getMessage(), e);
    }
  }

  /** A path as its user would type it. */
  public static String show(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  /** A path for Spark to read, which takes every path for a glob. */
  public static String literal(Path path) {
    return path.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public boolean exists(Path path) {
    return unchecked(() -> of(path).exists(path));
  }

  /** A folder's entries by name, or none where it does not exist. */
  public List<FileStatus> list(Path folder) {
    try {
      return Arrays.stream(of(folder).listStatus(folder)).sorted().toList();
    } catch (FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> names(Path folder) {
    return list(folder).stream().map(entry -> entry.getPath().getName()).toList();
  }

  public byte[] read(Path file) {
    return unchecked(
        () -> {
          try (InputStream in = of(file).open(file)) {
            return in.readAllBytes();
          }
        });
  }

  public Optional<String> readText(Path file) {
    try {
      return Optional.of(new String(read(file), UTF_8));
    } catch (UncheckedIOException e) {
      if (exists(file)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Overwrites a file. On local disk this avoids Hadoop's starting a chmod process for each. */
  public OutputStream create(Path file) throws IOException {
    if (!isLocal(file)) {
      return of(file).create(file, true);
    }
    Files.createDirectories(local(file.getParent()));
    return Files.newOutputStream(local(file));
  }

  public void write(Path file, byte[] bytes) {
    try (OutputStream out = create(file)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + show(file), e);
    }
  }

  public void replace(Path file, String text) {
    replace(file, text.getBytes(UTF_8));
  }

  /** Writes a file so that a reader sees all of the old one or all of the new. */
  public void replace(Path file, byte[] bytes) {
    if (!isLocal(file) && !RENAMING.contains(file.toUri().getScheme())) {
      // An object store shows a file only once it is whole, and renames by copying.
      write(file, bytes);
      return;
    }
    Path draft =
        new Path(file.getParent(), "." + file.getName() + "." + UUID.randomUUID() + ".tmp");
    try {
      write(draft, bytes);
      if (isLocal(file)) {
        Files.move(local(draft), local(file), StandardCopyOption.ATOMIC_MOVE);
      } else {
        FileContext.getFileContext(file.toUri(), configuration())
            .rename(draft, file, Options.Rename.OVERWRITE);
      }
    } catch (IOException e) {
      delete(draft);
      throw new UncheckedIOException("cannot replace " + show(file), e);
    }
  }

  /** Copies a file or a folder with all in it. */
  public void copy(Path from, Path to) {
    unchecked(() -> FileUtil.copy(of(from), from, of(to), to, false, configuration()));
  }

  /** Deletes a file or a folder with all in it, if it is there. */
  public void delete(Path path) {
    if (!unchecked(() -> of(path).delete(path, true)) && exists(path)) {
      throw new UncheckedIOException(new IOException("cannot delete " + show(path)));
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
