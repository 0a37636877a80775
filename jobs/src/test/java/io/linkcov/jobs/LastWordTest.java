package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live feed is believed only as far as it says, in snapshots and in flat tables alike. */
class LastWordTest {
  /** 10:00 UTC. */
  private static final long START = 1_772_445_600;

  private static final String SPANS = "SELECT trip_id, len(spans) FROM observations ORDER BY ALL";

  private final StringBuilder json = new StringBuilder();
  private final StringBuilder flat =
      new StringBuilder(
          "route_id,trip_id,stop_id,arrival_time,arrival_uncertainty,schedule_relationship,trip_schedule_relationship,feed_timestamp\n");

  @TempDir Path folder;

  /** Stop k is due 100 k seconds after the start. */
  private void say(int second, String trip, int ofTrip, int stop, int ofStop, int uncertainty) {
    long time = START + 100L * stop + trip.length();
    json.append(
        """
        {"header": {"timestamp": %d}, "entity": [{"trip_update": {"trip": {"route_id": "7", "trip_id": "%s", "schedule_relationship": %d}, \
        "stop_time_update": [{"stop_id": "s%d", "schedule_relationship": %d, "arrival": {"time": %d, "uncertainty": %d}}]}}]}
        """
            .formatted(START + second, trip, ofTrip, stop, ofStop, time, uncertainty));
    flat.append(
        "7,%s,s%d,%d,%d,%d,%d,%d\n"
            .formatted(trip, stop, time, uncertainty, ofStop, ofTrip, START + second));
  }

  private Result prepare(String name, CharSequence text, Object... more) throws IOException {
    return Commands.linkcov(
        "prepare",
        "--input",
        Files.writeString(folder.resolve(name), text),
        "--store",
        folder.resolve(name + " store"),
        List.of(more));
  }

  @Test
  void aLaterWordTakesBackATime() throws IOException {
    for (String trip :
        List.of("plain", "skipped", "no-data", "cancelled", "reinstated", "unsure")) {
      for (int stop = 0; stop < 4; stop++) {
        say(100 * stop - 20, trip, 0, stop, 0, trip.equals("unsure") && stop == 2 ? 600 : 0);
      }
    }
    say(250, "skipped", 0, 2, 1, 0);
    say(250, "no-data", 0, 2, 2, 0);
    say(400, "cancelled", 3, 0, 0, 0);
    say(-300, "reinstated", 3, 0, 0, 0);

    for (Map.Entry<String, StringBuilder> form : Map.of("a.json", json, "a.csv", flat).entrySet()) {
      prepare(form.getKey(), form.getValue()).succeeded();
      assertThat(Results.newest(folder.resolve(form.getKey() + " store")).reconciled().rows(SPANS))
          .as(form.getKey())
          .containsExactly("no-data|2", "plain|3", "reinstated|3", "skipped|2", "unsure|2");
    }
  }

  @Test
  void aFeedThatDoubtsMostOfItsTimesIsToldOfTheSetting() throws IOException {
    for (int stop = 0; stop < 5; stop++) {
      say(100 * stop + 20, "t", 0, stop, 0, stop < 2 ? 0 : 60);
    }
    assertThat(prepare("a.json", json).succeeded().err())
        .contains("uncertain_time", "trips.max-uncertainty");

    prepare("a.json", json, "--set=trips.max-uncertainty=2m").succeeded();
    assertThat(Results.newest(folder.resolve("a.json store")).rows(SPANS)).containsExactly("t|4");
  }
}
