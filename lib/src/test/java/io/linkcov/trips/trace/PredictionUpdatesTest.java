package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.trips.align.City;
import org.junit.jupiter.api.Test;

class PredictionUpdatesTest {
  @Test
  void theNewestSnapshotOfEachStopCounts() {
    City city =
        City.withRoute()
            .snapshot("8:20", "C 8:03:30, D 8:05")
            .snapshot("7:55", "A 8:00, B 8:00:40, C 8:01:20, D 8:02")
            .snapshot("8:02", "A 8:00, B 8:01:30, C 8:04, D 8:07")
            .run();
    assertThat(city.spans()).isEqualTo("1:90 2:120 3:90");
    assertThat(city.notices.count(NoticeCode.SUPERSEDED)).isEqualTo(6);
  }

  @Test
  void aPredictionThatNothingConfirmsGivesNoSpan() {
    City city = City.withRoute().snapshot("8:01:20", "A 8:00, B 8:01:30, C 8:04, D 8:07").run();
    assertThat(city.spans()).isEqualTo("1:90");
    assertThat(city.notices.count(NoticeCode.STILL_PREDICTED)).isEqualTo(2);
  }

  @Test
  void aLaterRunOfTheSameIdReplacesNothing() {
    City city =
        City.withRoute()
            .snapshot("8:05", "A 8:00, B 8:01, C 8:02, D 8:03")
            .snapshot("8:30", "A 8:20, B 8:22, C 8:24, D 8:26")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 2:60 3:60 | 1:120 2:120 3:120");
  }
}
