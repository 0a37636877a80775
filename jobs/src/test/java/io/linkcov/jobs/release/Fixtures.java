package io.linkcov.jobs.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The stores that releases wrote. {@code docs/code.md} has the commands. */
public final class Fixtures {
  private Fixtures() {}

  public static Path unpack(String name, Path store) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(Fixtures.class.getResourceAsStream("/release/" + name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(store.resolve(entry.getName()).getParent());
        Files.copy(zip, store.resolve(entry.getName()));
      }
    }
    return store;
  }
}
