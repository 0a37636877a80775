package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.align.City;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisagreementsTest {
  /** Files are apart by ";", and are named 1.csv, 2.csv and so on. */
  private static List<Notice> of(String id, String files) {
    City city = new City();
    int number = 0;
    for (String calls : files.split("; ", -1)) {
      String file = ++number + ".csv";
      int from = city.visits.size();
      city.trip("1", id, "bus", calls)
          .visits
          .subList(from, city.visits.size())
          .replaceAll(
              row ->
                  new Visit(
                      row.route(),
                      id,
                      "bus",
                      row.stopId(),
                      "",
                      row.sequence(),
                      row.times(),
                      null,
                      row.doubt(),
                      new Origin(file, 0)));
    }
    Notices notices = new Notices();
    TripTracer.trace(city.visits, City.RULES, notices);
    return notices.all().stream()
        .filter(notice -> notice.code() == NoticeCode.CONFLICTING_FILES)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t | A 8:00, B 8:04, C 8:08; A 8:00, B 8:06, C 8:08 | 1 | 1.csv: trip t reaches stop B at 08:04:00, and at 08:06:00 in 2.csv. The first is used
          t | A 8:00/8:01, B 8:04; A 8:00/8:02, B 8:04 | 1 | 1.csv: trip t leaves stop A at 08:01:00, and at 08:02:00 in 2.csv. The second is used
          t | A 8:00, B 8:04, C 8:08; C 8:10 | 1 | 1.csv: trip t reaches stop C at 08:08:00, and at 08:10:00 in 2.csv. The first is used
          t | A 8:00, B 8:04, C 8:08, D 8:12; B 8:09 | 1 | 1.csv: trip t reaches stop B at 08:04:00, and at 08:09:00 in 2.csv. The one that fits the order of stops is used
          t | A 9:00, B 9:04, C 9:08; A 8:00, B 8:04, C 8:08 | 3 | 2.csv: trip t reaches stop A at 08:00:00, and at 09:00:00 in 1.csv. Both are used, as two trips
          '' | A 8:00, B 8:04, C 8:08; A 8:00, B 8:06, C 8:08 | 1 | 1.csv: vehicle bus reaches stop B at 08:04:00, and at 08:06:00 in 2.csv. The first is used
          """)
  void bothFilesAreNamedAndWhichIsUsed(String id, String files, long visits, String example) {
    Notice notice = of(id, files).get(0);

    assertThat(notice.count()).isEqualTo(visits);
    assertThat(notice.examples().get(0)).hasToString(example);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the same rows again | t | A 8:00, B 8:04, B 8:05; A 8:00, B 8:04, B 8:05
          a longer export | t | A 8:00, B 8:04; A 8:00, B 8:04, B 8:05, C 8:08
          the departure in the next file | t | A 8:00, B 8:04; B /8:05, C 8:08
          a loop that ends in the next file | t | A 8:50, B 8:55; C 9:00, A 9:05
          one id for all rounds | t | A 8:00, B 8:04; A 9:00, B 9:04; A 10:00, B 10:04
          rolling exports of a vehicle | '' | A 8:00, B 8:04, C 8:08; C 8:08, A 8:12, B 8:16
          """)
  void filesThatOnlyFollowEachOtherAgree(String name, String id, String files) {
    assertThat(of(id, files)).isEmpty();
  }
}
