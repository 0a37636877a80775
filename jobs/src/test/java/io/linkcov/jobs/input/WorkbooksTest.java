package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks in the forms that ECMA-376 allows and Excel seldom writes. */
class WorkbooksTest extends SampleLogs {
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[H]:MM"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="0.00"/></dxf></dxfs></styleSheet>\
      """;

  private static String inline(String... texts) {
    return Stream.of(texts)
        .map(text -> "<c t='inlineStr'><is><t>" + text + "</t></is></c>")
        .collect(Collectors.joining());
  }

  /** Its parts lie in unusual places, and no row or cell says where it is. */
  private Reading read(String relations, String properties, String stop, String time)
      throws IOException {
    String link = "<Relationship Id='%s' Type='" + relations + "/%s' Target='%s'/>";
    return Reading.of(
        save(
            Reading.zip(
                "[Content_Types].xml",
                "<Types/>",
                "_rels/.rels",
                "<Relationships>"
                    + link.formatted("a", "officeDocument", "/book/Main.xml")
                    + "</Relationships>",
                "book/main.xml",
                "<x:workbook xmlns:x='x' xmlns:r='%s'><x:workbookPr %s/><x:sheets><x:sheet name='March' sheetId='1' r:id='b'/></x:sheets></x:workbook>"
                    .formatted(relations, properties),
                "book/_rels/main.xml.rels",
                "<Relationships>"
                    + link.formatted("b", "worksheet", "../sheet.xml")
                    + link.formatted("c", "styles", "styles.xml")
                    + link.formatted("d", "sharedStrings", "./texts.xml")
                    + "</Relationships>",
                "book/styles.xml",
                STYLES,
                "book/texts.xml",
                "<sst><si/><si><r><t>A</t></r><r><t>_x0031_</t></r><rPh><t>ay</t></rPh></si></sst>",
                "sheet.xml",
                "<worksheet><sheetData><row>"
                    + inline("route_id", "trip_id", "service_date", "stop_id", "arrival_time")
                    + "</row><row>"
                    + inline("7", "t", "2026-03-23")
                    + stop
                    + time
                    + "</row></sheetData></worksheet>")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          t='d' | 2026-03-23T08:00:05 | | 2026-03-23T08:00:05
          t='d' s='1' | 2026-03-23T08:00:04.99999999999520 | | 2026-03-23T08:00:05
          t='d' | 07:59:59.9999999 | | 2026-03-23T08:00
          t='d' | PT25H10M5.000S | | 2026-03-24T01:10:05
          s='2' | 1.04872685185 | | 2026-03-24T01:10:10
          s='1' | 44642.5 | date1904='1' | 2026-03-23T12:00
          t='str' | 08:00:05 | | 2026-03-23T08:00:05
          """)
  void aTimeMayBeANumberOrIso8601(String attributes, String value, String properties, String time)
      throws IOException {
    for (String relations : List.of(USUAL, STRICT)) {
      assertThat(
              read(
                      relations,
                      Objects.toString(properties, ""),
                      inline("A"),
                      "<c " + attributes + "><f>X1</f><v>" + value + "</v></c>")
                  .text())
          .containsExactly("7||t|A||" + time + "|");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c t='s'><v>1</v></c>",
        "<c r='D2' t='inlineStr'><is><t><![CDATA[A1]]></t><rPh><t>ay</t></rPh></is></c>"
      })
  void aTextIsItsRunsWithoutHints(String stop) throws IOException {
    assertThat(read(USUAL, "", stop, inline("08:00:05")).visits())
        .extracting(Visit::stopId)
        .containsExactly("A1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c t='s'><v>2</v></c>", "<c><v>1</c>", "<c><v>&other;</v></c>"})
  void damageIsStillFound(String stop) {
    assertThatThrownBy(() -> read(USUAL, "", stop, inline("08:00:05")))
        .hasMessageContaining("the workbook is damaged");
  }

  @Test
  void otherSpreadsheetsAreRefusedByName() {
    assertThatThrownBy(
            () -> Reading.of(save(Reading.zip("[Content_Types].xml", "", "xl/workbook.bin", ""))))
        .hasMessageContaining(".xlsb");
    assertThatThrownBy(() -> Reading.of(save(Reading.zip("mimetype", "", "content.xml", ""))))
        .hasMessageContaining(".ods");
  }
}
