package io.linkcov.jobs.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.trips.NoticeCode;
import io.linkcov.trips.Times;
import io.linkcov.trips.Visit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways that people, Windows and spreadsheets save a log. */
class SavedFilesTest {
  private static final String VISITS =
      """
      route_id,direction,trip_id,stop_id,stop_name,arrival_time,departure_time
      7,0,t1,0067,Gare,2026-03-23 08:00:05,2026-03-23 08:00:45
      7,0,t1,67,Château,2026-03-23 08:01:15,
      7,0,t1,1E2,École,2026-03-23 08:02:25,
      7,0,t1,NA,Lac,2026-03-23 13:03:35,
      """;
  private static final String IN_OUT =
      """
      ID,OBUID,TRIP_ID,ROUTE_ID,ROUTE_NAME,ROUTESUB_ID,ROUTE_STA_ID,STOP_NAME,AD_FLAG,AD_TIME
      1,911721,1612012250030880,201,No. 24,502669,84279,Gare,1,"20260323, 08:00:05"
      2,911721,1612012250030880,201,No. 24,502669,84279,Gare,0,"20260323, 08:00:45"
      3,911721,1612012250030880,201,No. 24,502669,84280,Château,1,"20260323, 13:03:35"
      """;

  @TempDir Path folder;

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("log.csv"), bytes);
  }

  private Path save(String text) throws IOException {
    return save(text.getBytes(UTF_8));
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

  @Test
  void theCleanFilesReadAsWritten() throws IOException {
    assertThat(Reading.of(save(VISITS)).text())
        .containsExactly(
            "7|0|t1|0067|Gare|2026-03-23T08:00:05|2026-03-23T08:00:45",
            "7|0|t1|67|Château|2026-03-23T08:01:15|",
            "7|0|t1|1E2|École|2026-03-23T08:02:25|",
            "7|0|t1|NA|Lac|2026-03-23T13:03:35|");
    assertThat(Reading.of(save(IN_OUT)).text())
        .containsExactly(
            "201|502669|1612012250030880|84279|Gare|2026-03-23T08:00:05|",
            "201|502669|1612012250030880|84279|Gare||2026-03-23T08:00:45",
            "201|502669|1612012250030880|84280|Château|2026-03-23T13:03:35|");
  }

  private static Arguments text(String name, UnaryOperator<String> change) {
    return bytes(name, log -> change.apply(log).getBytes(UTF_8));
  }

  private static Arguments bytes(String name, Function<String, byte[]> change) {
    return Arguments.of(name, change);
  }

  private static String header(String log, UnaryOperator<String> change) {
    return change.apply(log.substring(0, log.indexOf('\n'))) + log.substring(log.indexOf('\n'));
  }

  static Stream<Arguments> ways() {
    return Stream.of(
        text("byte-order mark", log -> '\uFEFF' + log),
        bytes("UTF-16", log -> log.getBytes(StandardCharsets.UTF_16)),
        bytes("UTF-16LE without a mark", log -> log.getBytes(StandardCharsets.UTF_16LE)),
        bytes("Windows-1252", log -> log.getBytes(Charset.forName("windows-1252"))),
        bytes("gzip", log -> gzip(log.getBytes(UTF_8))),
        bytes(
            "two gzip members",
            log ->
                ArrayUtils.addAll(
                    gzip(log.substring(0, 99).getBytes(UTF_8)),
                    gzip(log.substring(99).getBytes(UTF_8)))),
        text("CRLF", log -> log.replace("\n", "\r\n")),
        text("CR", log -> log.replace("\n", "\r")),
        text("no last line break", String::strip),
        text("semicolons", log -> log.replaceAll(",(?! )", ";")),
        text("tabs", log -> log.replaceAll(",(?! )", "\t")),
        text("sep= line", log -> "sep=;\n" + log.replaceAll(",(?! )", ";")),
        text("title", log -> "Stop report, March\nPrinted by the depot\n\n" + log),
        text("empty rows", log -> log.replace("\n", "\n,,,,,,\n\n")),
        text(
            "header's case and spaces",
            log -> header(log, names -> names.toUpperCase(Locale.ROOT).replace('_', ' '))),
        text("padding", log -> log.replaceAll(",(?! )", " ,\u00a0").replace("\u00a0\"", "\"")),
        text("empty columns at the end", log -> log.replace("\n", ",,\n")),
        text("empty cells trimmed", log -> log.replace(",\n", "\n")),
        text("NULL", log -> log.replace(",\n", ",NULL\n")),
        text("NA", log -> log.replace(",\n", ",NA\n")),
        text(
            "index column", log -> header(log.replaceAll("\n(?=.)", "\n5,"), names -> "," + names)),
        text(
            "note over two lines",
            log ->
                header(log.replaceAll("\n(?=.)", "\n\"wet,\nslow\","), names -> "note," + names)),
        text("header repeated", log -> log + '\uFEFF' + log.substring(0, log.indexOf('\n') + 1)),
        text(
            "whole numbers with a point",
            log -> log.replace("7,0,", "7.0,0.0,").replace(",1,\"", ",1.0,\"")),
        text("full-width digits", log -> log.replace("7,0,", "７,０,")),
        text("no quotes", log -> log.replace("\"", "")),
        text("ids kept from a spreadsheet", log -> log.replace(",0067,", ",=\"0067\",")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ways")
  void giveTheCleanResult(String name, Function<String, byte[]> change) throws IOException {
    for (String log : List.of(VISITS, IN_OUT)) {
      List<String> clean = Reading.of(save(log)).text();
      assertThat(Reading.of(save(change.apply(log))).text()).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource({"GBK, 敦和站, 广州火车站", "Big5, 莊敬里, 南京敦化路口"})
  void chineseEncodingsAreTold(String encoding, String first, String second) throws IOException {
    String log = IN_OUT.replace("Gare", first).replace("Château", second);
    assertThat(Reading.of(save(log.getBytes(Charset.forName(encoding)))).visits())
        .extracting(Visit::stopName)
        .containsExactly(first, first, second);
  }

  @Test
  void anEncodingThatCannotBeToldIsAskedFor() throws IOException {
    Path file =
        save(
            IN_OUT
                .replace("Gare", "Вокзал")
                .replace("Château", "Рынок")
                .getBytes(Charset.forName("windows-1251")));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:2", "logs.encoding");
    assertThat(Reading.of(file, "logs.encoding=windows-1251").visits().get(2).stopName())
        .isEqualTo("Рынок");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2026-03-23T13:03:35; 2026-03-23T13:03:35
          2026-03-23T13:03:35.25+08:00; 2026-03-23T13:03:35.250
          2026-03-23 13:03:35.688-04; 2026-03-23T13:03:35.688
          2026-03-23 13:03:35 UTC; 2026-03-23T13:03:35
          2026/3/23 13:03:35; 2026-03-23T13:03:35
          20260323130335; 2026-03-23T13:03:35
          20260323T130335Z; 2026-03-23T13:03:35
          23/03/2026 13:03:35; 2026-03-23T13:03:35
          3/23/26 1:03:35 PM; 2026-03-23T13:03:35
          3/23/2026 12:03:35 AM; 2026-03-23T00:03:35
          23.03.2026 13:03:35; 2026-03-23T13:03:35
          23-Mar-26 13:03:35; 2026-03-23T13:03:35
          March 23, 2026 1:03:35 pm; 2026-03-23T13:03:35
          2026年3月23日 下午1:03:35; 2026-03-23T13:03:35
          1774271015; 2026-03-23T13:03:35
          1774271015250; 2026-03-23T13:03:35.250
          46104.5441550926; 2026-03-23T13:03:35
          13:03:35; 2026-03-23T13:03:35
          25:10:00; 2026-03-24T01:10
          1900-01-02 01:10:00; 2026-03-24T01:10
          """)
  void times(String text, LocalDateTime local) throws IOException {
    Times times =
        Reading.of(
                save(
                    "service_date,route_id,trip_id,stop_id,arrival_time\n2026-03-23,7,t,A,\""
                        + text
                        + "\"\n"))
            .visits()
            .get(0)
            .times();
    assertThat(times.local(times.arrival())).isEqualTo(local);
  }

  @Test
  void anAmbiguousDateIsAskedAbout() throws IOException {
    Path file = save(VISITS.replace("2026-03-23", "03/04/2026"));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:2", "3 April or 4 March", "logs.date-order=dmy");
    assertThat(Reading.of(file, "logs.date-order=dmy").visits().get(0).date())
        .isEqualTo("2026-04-03");
    assertThat(
            Reading.of(
                    save(
                        VISITS
                            .replace("2026-03-23 13", "03/14/2026 13")
                            .replace("2026-03-23", "03/04/2026")))
                .visits()
                .get(0)
                .date())
        .isEqualTo("2026-03-04");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-29 01:59:30, 2026-03-29 03:00:30",
    "2026-03-29T00:59:30Z, 2026-03-29T03:00:30+02:00"
  })
  void aClockChangeLeavesTrueSecondsAndLocalTimes(String before, String after) throws IOException {
    List<Visit> visits =
        Reading.of(
                save(
                    "route_id,trip_id,stop_id,arrival_time\n7,t,A,"
                        + before
                        + "\n7,t,B,"
                        + after
                        + "\n"),
                "time-zone=Europe/Zurich")
            .visits();
    assertThat(visits.get(1).times().arrival() - visits.get(0).times().arrival()).isEqualTo(60_000);
    assertThat(visits)
        .extracting(v -> v.times().local(v.times().arrival()).toLocalTime().toString())
        .containsExactly("01:59:30", "03:00:30");
  }

  @Test
  void roundedTripIdsAreDroppedForVehiclesOrRefused() throws IOException {
    Reading reading = Reading.of(save(IN_OUT.replace("1612012250030880", "1.61201E+15")));
    assertThat(reading.visits()).extracting(Visit::tripId).containsOnly("");
    assertThat(reading.notices().count(NoticeCode.DESTROYED_TRIP_IDS)).isEqualTo(1);
    Path noVehicle = save(VISITS.replace("t1", "1.61201E+15"));
    assertThatThrownBy(() -> Reading.of(noVehicle))
        .hasMessageContainingAll("log.csv:2", "spreadsheet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          7,0,t1,B,Lac,NULL,NA; NO_TIME; ''
          7,0,t1,B,Lac,soon,; MALFORMED_ROW; "soon" is not a date or time
          7,0,t1,B,Lac,2026-02-30 08:00:00,; MALFORMED_ROW; is not a date or time
          7,0,t1,B,Lac,1970-01-01 00:00:00,; MALFORMED_ROW; impossible year
          7,0,t1,B,Lac,08:00:00,; MALFORMED_ROW; no service date
          7,0,t1,,Lac,2026-03-23 08:00:00,; MALFORMED_ROW; no stop
          7,0,t1,B; MALFORMED_ROW; 4 cells
          7,0,t1,B,Lac, nord,x,2026-03-23 08:00:00; MALFORMED_ROW; 8 cells
          7,0,t1,B,"Lac,2026-03-23 08:00:00,; MALFORMED_ROW; 5 cells
          """)
  void aBadRowIsCountedWithItsLineAndSpoilsNoOther(String row, NoticeCode code, String detail)
      throws IOException {
    String rows = VISITS.substring(VISITS.indexOf('\n') + 1);
    Reading reading = Reading.of(save(VISITS + row + "\n" + rows.repeat(5)));
    assertThat(reading.visits()).hasSize(24);
    assertThat(reading.notices().all())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.code()).isEqualTo(code);
              assertThat(notice.examples().get(0).toString()).contains("log.csv:6", detail);
            });
  }

  @Test
  void aFileCutOffInItsLastTimeDoesNotShortenALink() throws IOException {
    String header = "route_id,trip_id,stop_id,arrival_time\n";
    String log = header + "7,t,A,2026-03-23 08:00:05\n".repeat(30) + "7,t,B,2026-03-23 08:01";
    assertThat(Reading.of(save(log)).notices().count(NoticeCode.MALFORMED_ROW)).isEqualTo(1);
  }

  @Test
  void tooManyMalformedRowsStopTheRun() throws IOException {
    Path file = save(VISITS + "7,0,t1,B,Lac,soon,\n");
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:6", "1 of the file's 5 rows", "logs.max-malformed-share");
  }

  @Test
  void filesAsAWholeGetNotices() throws IOException {
    assertThat(Reading.of(save("")).notices().count(NoticeCode.EMPTY_FILE)).isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.lines().findFirst().orElseThrow()))
                .notices()
                .count(NoticeCode.EMPTY_FILE))
        .isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.replaceAll("(:\\d\\d):\\d\\d", "$1")))
                .notices()
                .count(NoticeCode.WHOLE_MINUTES))
        .isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.replaceAll("(:\\d\\d:\\d\\d)", "$1Z")))
                .notices()
                .count(NoticeCode.TIMES_IN_UTC))
        .isEqualTo(1);
  }

  @Test
  void skippedStopsPredictionsAndDeadheadsAreCounted() throws IOException {
    String tides =
"""
service_date,trip_id_performed,stop_id,actual_arrival_time,schedule_relationship
2026-03-23,t,A,2026-03-23T08:00:00,Skipped
""";
    assertThat(Reading.of(save(tides)).notices().count(NoticeCode.MARKED_SKIPPED)).isEqualTo(1);
    String events =
        "route_id,trip_id,stop_id,event_type,event_time\n7,t,A,PRA,2026-03-23 08:00:00\n";
    assertThat(Reading.of(save(events)).notices().count(NoticeCode.OTHER_EVENT)).isEqualTo(1);
    String trips = "service_date,trip_id_performed,route_id,trip_type\n2026-03-23,t,7,Deadhead\n";
    assertThat(Reading.of(save(trips)).notices().count(NoticeCode.NOT_IN_SERVICE)).isEqualTo(1);
  }

  @Test
  void unknownColumnsAreListedAndCanBeNamed() throws IOException {
    Path file =
        save(
            VISITS.replace(
                "stop_id,stop_name,arrival_time,departure_time",
                "Haltestelle,Name,Ankunft,Abfahrt"));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:1", "\"Haltestelle\"", "stop_id", "logs.columns");
    assertThat(
            Reading.of(
                    file, "logs.columns.stop_id=Haltestelle", "logs.columns.arrival_time=ankunft")
                .text()
                .get(1))
        .isEqualTo("7|0|t1|67||2026-03-23T08:01:15|");
  }

  @Test
  void cardNumbersAreNeverShown() throws IOException {
    Path file =
        save(
"""
card_id,route_id,vehicle_id,stop_id,tap_time
2026-03-23 08:00:00,7,bus,A,62220212345
""");
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContaining("tap_time")
        .hasMessageNotContaining("62220212345");
  }
}
