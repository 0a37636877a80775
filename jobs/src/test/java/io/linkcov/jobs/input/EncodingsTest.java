package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest extends SampleLogs {
  private Path log(String encoding, String names) throws IOException {
    String rows =
        Arrays.stream(names.split("/", -1))
            .map(name -> "7,t," + name + ",2026-03-23 08:00:05\n")
            .collect(Collectors.joining());
    return save(
        ("route_id,trip_id,stop_name,arrival_time\n" + rows)
            .getBytes(Charset.forName(encoding.replace("Big5", "x-windows-950"))));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Вокзал/Парк/Школа/Музей",
    "windows-1251, Вокзал/Парк/Почтамты",
    "KOI8-R, Вокзал/Парк/Больница",
    "IBM866, Вокзал/Парк/Больница",
    "windows-1254, Kadıköy/Üsküdar/Beşiktaş",
    "windows-1254, Çarşı/Köprü",
    "windows-1250, Náměstí Míru/Černý Most/Anděl",
    "windows-1250, Dworzec Główny/Łazienki",
    "windows-1250, Hősök tere/Kálvin tér",
    "windows-1250, Trg bana Jelačića/Črnomerec",
    "windows-1250, Piaţa Unirii/Gară",
    "ISO-8859-2, Świętokrzyska/Żerań",
    "windows-1253, Σύνταγμα/Ομόνοια",
    "windows-1255, תחנה מרכזית/שוק",
    "windows-1256, المحطة/السوق",
    "windows-1257, Brīvības iela/Centrāltirgus",
    "windows-1257, Žvėrynas/Stotis",
    "x-windows-874, สยาม/หมอชิต",
    "Shift_JIS, 東京駅/新宿西口/しぶや",
    "EUC-JP, 東京駅/新宿西口/しぶや",
    "EUC-KR, 서울역/시청/강남",
    "IBM850, Château/Zürich/École",
    "x-MacRoman, Château/Zürich/École"
  })
  void aGuessThatMayBeWrongShowsANameAndTheSettingThatCorrectsIt(String encoding, String names)
      throws IOException {
    Path file = log(encoding, names);
    Reading guessed = Reading.of(file, "logs.max-malformed-share=1");
    assertThat(guessed.notices().all())
        .filteredOn(notice -> notice.code() == NoticeCode.GUESSED_ENCODING)
        .singleElement()
        .satisfies(
            notice ->
                assertThat(notice.examples().get(0).detail())
                    .contains("--set logs.encoding=")
                    .containsAnyOf(
                        Stream.concat(
                                guessed.visits().stream().map(Visit::stopName), Stream.of("\uFFFD"))
                            .toArray(String[]::new)));
    assertThat(Reading.of(file, "logs.encoding=" + encoding).visits())
        .extracting(Visit::stopName)
        .containsExactly(names.split("/", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Château/École/Hôpital",
    "windows-1252, Zürich Straße/Löwenplatz",
    "windows-1252, Plaza España/Estación",
    "windows-1252, Praça da Sé/São João",
    "windows-1252, Nørreport/Rådhuspladsen",
    "windows-1252, Töölö/Hämeentie/Sörnäinen",
    "windows-1251, Вокзал/Парк/Школа/Музей",
    "Shift_JIS, 東京駅/新宿西口/しぶや",
    "GB18030, 火车站",
    "Big5, 臺北車站",
    "Big5, 恒春轉運站/墾丁國家公園/南灣路口",
    "GB18030, 火车站/体育中心/天河路口",
    "Big5, 臺北車站/市政府/中山路口"
  })
  void aSafeGuessIsNamedInANotice(String encoding, String names) throws IOException {
    Reading reading = Reading.of(log(encoding, names));
    assertThat(reading.visits()).extracting(Visit::stopName).containsExactly(names.split("/", -1));
    assertThat(reading.notices().all())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.code()).isEqualTo(NoticeCode.GUESSED_ENCODING);
              assertThat(notice.examples().get(0).detail()).startsWith("read as " + encoding);
            });
  }
}
