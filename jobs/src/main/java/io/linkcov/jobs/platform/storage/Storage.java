package io.linkcov.jobs.platform.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** Files on any Hadoop file system, from the driver or an executor. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A read fails where the file is replaced under it. On a busy object store that can happen
   * several times in a row.
   */
  private static final int READ_TRIES = 25;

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
      // "s3a://bucket" has no path at all, which Hadoop takes for a relative one.
      Path whole = path.toUri().getPath().isEmpty() ? new Path(path, "/") : path;
      return whole.getFileSystem(configuration()).makeQualified(whole);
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

  public boolean isFile(Path path) {
    return exists(path) && unchecked(() -> of(path).getFileStatus(path)).isFile();
  }

  /** The same place without symbolic links. It need not exist. */
  public static Path real(Path path) {
    return isLocal(path)
        ? new Path("file", null, unchecked(() -> local(path).toFile().getCanonicalPath()))
        : path;
  }

  /** What follows its name in those of all files at or under a path. A symbolic link is a file. */
  public List<String> filesUnder(Path path) {
    if (isLocal(path)
        ? Files.isSymbolicLink(local(path)) || Files.isRegularFile(local(path))
        : isFile(path)) {
      return List.of("");
    }
    String[] names =
        isLocal(path) ? local(path).toFile().list() : names(path).toArray(String[]::new);
    return Stream.ofNullable(names)
        .flatMap(Arrays::stream)
        .sorted()
        .flatMap(
            name -> filesUnder(new Path(path + "/" + name)).stream().map(rest -> "/" + name + rest))
        .toList();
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

  /** A small file that may be {@link #replace replaced} meanwhile, or nothing if it is absent. */
  public Optional<String> readText(Path file) {
    List<Path> places =
        Replacement.of(file) == Replacement.SUCCESSION && !file.isRoot()
            ? List.of(file, Replacement.successor(file), file)
            : List.of(file);
    return places.stream().map(this::readIfThere).flatMap(Optional::stream).findFirst();
  }

  /** A file of any size that was written by {@link #replace}, and that nobody is replacing now. */
  public Optional<InputStream> openReplaced(Path file) {
    return Stream.of(file, Replacement.successor(file))
        .filter(this::exists)
        .findFirst()
        .map(place -> unchecked(() -> of(place).open(place)));
  }

  /**
   * Forces a local folder's files onto the disk. Other file systems do that when a file is closed.
   */
  public void flush(Path folder) {
    if (isLocal(folder)) {
      try (Stream<java.nio.file.Path> all = Files.walk(local(folder))) {
        for (java.nio.file.Path file : all.filter(Files::isRegularFile).toList()) {
          force(file);
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + show(folder), e);
      }
    }
  }

  /** Otherwise a power cut can leave a file's name with no content. */
  static void force(java.nio.file.Path file) throws IOException {
    try (FileChannel content = FileChannel.open(file, StandardOpenOption.WRITE)) {
      content.force(false);
    }
  }

  private Optional<String> readIfThere(Path file) {
    for (int tries = 1; ; tries++) {
      try {
        return Optional.of(new String(read(file), UTF_8));
      } catch (UncheckedIOException e) {
        if (!exists(file)) {
          return Optional.empty();
        }
        if (tries == READ_TRIES) {
          throw e;
        }
      }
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
    try {
      Path real = behindMounts(file);
      Replacement.of(real).replace(this, real, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot replace " + show(file), e);
    }
  }

  /**
   * Gives a file a new time of change without its name ever being absent. On some file systems a
   * reader may find it empty meanwhile.
   */
  public void refresh(Path file, String text) {
    if (Replacement.of(unchecked(() -> behindMounts(file))) == Replacement.SUCCESSION) {
      write(file, text.getBytes(UTF_8));
    } else {
      replace(file, text);
    }
  }

  /** ViewFs only passes calls on, and what is atomic depends on where they go. */
  private Path behindMounts(Path file) throws IOException {
    if (!"viewfs".equals(file.toUri().getScheme())) {
      return file;
    }
    of(file).mkdirs(file.getParent());
    return new Path(of(file).resolvePath(file.getParent()), file.getName());
  }

  /** Gives a file or a folder a name that is free. An object store copies it, file by file. */
  public void move(Path from, Path to) {
    try {
      if (isLocal(to)) {
        Files.createDirectories(local(to.getParent()));
        Files.move(local(from), local(to));
      } else if (!of(to).mkdirs(to.getParent()) || !of(to).rename(from, to)) {
        throw new IOException("the file system refused to rename " + show(from));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + show(to), e);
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

  static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
