package io.linkcov.jobs.input;

import static io.linkcov.jobs.input.Reading.gzip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways that people, Windows and spreadsheets save a log. */
class SavedFilesTest extends SampleLogs {
  @Test
  void theDirectionMayBeLeftUnread() throws IOException {
    assertThat(Reading.of(save(VISITS), "logs.use-direction=false").visits())
        .extracting(visit -> visit.route().direction())
        .containsExactly("", "", "", "");
    assertThat(Reading.settings("logs.use-direction=false").fingerprint())
        .isNotIn(Reading.settings().fingerprint(), Reading.settings("logs.utc=true").fingerprint());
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
  void aGuessedEncodingNamesTheSettingThatCorrectsIt() throws IOException {
    Path file =
        save(
            IN_OUT
                .replace("Gare", "Вокзал")
                .replace("Château", "Рынок")
                .getBytes(Charset.forName("windows-1251")));
    assertThat(Reading.of(file).notices().all().toString()).contains("--set logs.encoding=");
    assertThat(Reading.of(file, "logs.encoding=windows-1251").visits().get(2).stopName())
        .isEqualTo("Рынок");
  }
}
