package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.parse.VisitParser;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;

/** One file taken through the sniffer and the parser, without Spark. */
record Reading(List<Visit> visits, Notices notices, long rows) {
  static final Storage STORAGE = new Storage(new Configuration());

  static LogSettings settings(String... assignments) {
    return Settings.of(
            Arrays.stream(assignments)
                .map(Overrides::assignment)
                .reduce(Overrides.NONE, Overrides::then),
            1)
        .logs();
  }

  static LogFile file(Path path) {
    return InputFiles.find(STORAGE, List.of(path.toString()), Optional.empty()).logs().get(0);
  }

  static Reading of(Path path, String... assignments) {
    return of(path, settings(assignments));
  }

  static Reading of(Path path, LogSettings settings) {
    LogFile file = file(path);
    Sniffer.Found found = new Sniffer(STORAGE, settings, Long.MAX_VALUE).sniff(file);
    FileCounts counts = new FileCounts().ignoring(found);
    List<Visit> visits = new ArrayList<>();
    for (LogFormat format : found.formats()) {
      VisitParser parser = new VisitParser(format, settings, counts);
      for (Piece piece : format.sheet().pieces()) {
        int before = visits.size();
        try (Rows rows = format.sheet().opener().open(STORAGE, piece)) {
          for (Rows.Cells row = rows.next(); row != null; row = rows.next()) {
            parser.parse(row).ifPresent(visits::add);
          }
          visits.addAll(parser.finish());
          visits
              .subList(before, visits.size())
              .sort(Comparator.comparingLong(visit -> visit.origin().line()));
          counts.notices.addAll(rows.notices());
        } catch (IOException e) {
          throw Containers.unreadable(file.name(), e);
        }
      }
    }
    counts.closed(file, settings);
    assertThat(visits.size() + counts.notices().rowsSetAside()).isEqualTo(counts.rows());
    return new Reading(visits, counts.notices(), counts.rows());
  }

  /** Each visit's content, with its times on the local clock. */
  List<String> text() {
    return visits.stream()
        .filter(v -> v.remarks().unwanted() == null)
        .map(
            v ->
                String.join(
                    "|",
                    v.route().routeId(),
                    v.route().direction(),
                    v.tripId(),
                    v.stopId(),
                    v.stopName(),
                    time(v, v.times().arrival()),
                    time(v, v.times().departure())))
        .toList();
  }

  private static String time(Visit visit, long millis) {
    return millis == Times.NONE ? "" : visit.times().local(millis).toString();
  }

  /** A zip archive of names, each followed by its text or its bytes. */
  static byte[] zip(Object... members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (int i = 0; i < members.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) members[i]));
        zip.write(
            members[i + 1] instanceof byte[] bytes
                ? bytes
                : members[i + 1].toString().getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
