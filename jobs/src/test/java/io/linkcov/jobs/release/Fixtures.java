package io.linkcov.jobs.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * The stores that releases wrote, zipped without their reports. Commit da8c68a wrote that of format
 * 1:
 *
 * <pre>
 * linkcov simulate --output city --routes=2 --links=4 --trips=36 --days=2
 * linkcov run --input city/logs --store store
 * </pre>
 *
 * <p>Commit 12b9d78 wrote one with positions. Its folder "in" had the stop log of the first day and
 * the positions of the second:
 *
 * <pre>
 * linkcov simulate --output city --routes=2 --links=4 --trips=24 --days=2 --positions=60
 * linkcov run --input in --gtfs city/gtfs --store store
 * </pre>
 *
 * <p>Commit 3526d3b wrote that of format 2. Its folder "in" had three days. After prepare, the
 * second was cut to 200 rows and the third removed, so that the store has earlier visits:
 *
 * <pre>
 * linkcov simulate --output city --routes=2 --links=4 --trips=24 --days=3 --timetable
 * linkcov prepare --input in --gtfs city/gtfs --store store
 * linkcov run --input in --gtfs city/gtfs --store store --withdraw-visits in/2026-03-04.csv --set output.draws=2
 * </pre>
 */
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
