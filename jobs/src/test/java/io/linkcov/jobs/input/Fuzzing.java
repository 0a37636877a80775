package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.input.gtfs.GtfsFeed;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.ServiceDates;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.feed.Feed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What {@code scripts/fuzz} runs. Any bytes must give a result, or an error meant for the user. */
public final class Fuzzing {
  private static final String TARGET = System.getProperty("linkcov.fuzz", "log");
  private static final Path FOLDER = Path.of(System.getProperty("linkcov.scratch", "target"));
  private static final List<String> FEED_FILES =
      List.of("trips", "stop_times", "stops", "routes", "calendar", "calendar_dates", "feed_info");

  private static final List<String> WORKBOOK_PARTS =
      List.of("workbook.xml", "_rels/workbook.xml.rels", "styles.xml", "texts.xml", "sheet.xml");

  /** The first byte of a log chooses its settings. */
  private static final List<LogSettings> SETTINGS =
      Stream.of(
              "time-zone=Europe/Berlin",
              "logs.clock-numbers=seconds",
              "logs.encoding=GBK",
              "logs.date-order=mdy")
          .map(
              setting ->
                  Reading.settings(setting, "logs.max-malformed-share=1")
                      .with(new LogSettings.FeedZone(null)))
          .toList();

  private Fuzzing() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      switch (TARGET) {
        case "log" -> log(bytes);
        case "feed" -> feed(bytes);
        case "workbook" -> workbook(bytes);
        case "time" -> time(new String(bytes, UTF_8));
        default -> throw new IllegalArgumentException(TARGET);
      }
    } catch (UserError e) {
      assertThat(e).hasMessageContaining(FOLDER.getFileName().toString());
      Throwable cause = e.getCause();
      if (cause instanceof RuntimeException
          && cause.getStackTrace().length > 0
          && !thrownByALibrary(cause)) {
        throw new AssertionError("a fault passed off as damage", e);
      }
    }
  }

  private static boolean thrownByALibrary(Throwable cause) {
    return Arrays.stream(cause.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> !name.matches("(java|jdk|sun)\\..*"))
        .findFirst()
        .filter(name -> name.startsWith("io.linkcov"))
        .isEmpty();
  }

  private static void log(byte[] bytes) throws IOException {
    if (bytes.length > 0) {
      Path file = Files.write(FOLDER.resolve("log"), Arrays.copyOfRange(bytes, 1, bytes.length));
      assertThat(Reading.of(file, SETTINGS.get(bytes[0] & 3)).visits())
          .allMatch(visit -> visit.date().getYear() > 1980);
    }
  }

  /** A tilde ends one of the feed's files and starts the next. */
  private static void feed(byte[] bytes) throws IOException {
    String[] files = new String(bytes, StandardCharsets.ISO_8859_1).split("~", -1);
    for (int i = 0; i < FEED_FILES.size(); i++) {
      Files.writeString(
          FOLDER.resolve(FEED_FILES.get(i) + ".txt"),
          i < files.length ? files[i] : "",
          StandardCharsets.ISO_8859_1);
    }
    List<Feed> feeds = GtfsFeed.read(Reading.STORAGE, FOLDER.toString(), "");
    assertThat(feeds.get(0).trips().values()).allMatch(trip -> !trip.stops().contains(""));
  }

  /** A zip's checksums would stop every change, so its parts are given bare, between tildes. */
  private static void workbook(byte[] bytes) throws IOException {
    String[] parts = new String(bytes, StandardCharsets.ISO_8859_1).split("~", -1);
    List<Object> members = new ArrayList<>();
    for (int i = 0; i < Math.min(parts.length, WORKBOOK_PARTS.size()); i++) {
      members.addAll(
          List.of("xl/" + WORKBOOK_PARTS.get(i), parts[i].getBytes(StandardCharsets.ISO_8859_1)));
    }
    Path file = Files.write(FOLDER.resolve("log"), Reading.zip(members.toArray()));
    assertThat(Reading.of(file, SETTINGS.get(0)).visits())
        .allMatch(visit -> visit.date().getYear() > 1980);
  }

  private static void time(String text) {
    for (LogSettings settings : SETTINGS) {
      try {
        TimeText time = TimeText.parse(text, true, settings.clockNumbers());
        LocalDate date = ServiceDates.of(time, settings);
        assertThat(
                Moment.of(time, date != null ? date : LocalDate.of(2026, 3, 28), settings, true)
                    .millis())
            .isPositive();
      } catch (DateTimeException e) {
        assertThat(e).message().isNotNull();
      }
    }
  }
}
