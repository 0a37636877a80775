package io.linkcov.jobs.pipeline.prepare;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedVersionsTest {
  @TempDir Path folder;

  private Path city(String name, LocalDate from) {
    linkcov(
            "simulate",
            "--output",
            folder.resolve(name),
            "--timetable",
            "--links=6",
            "--trips=12",
            "--days=7",
            "--from",
            from)
        .succeeded();
    return folder.resolve(name);
  }

  private Result prepare(String store, Path logs, Path feeds, Object... flags) {
    return linkcov(
        "prepare",
        "--input",
        logs,
        "--gtfs",
        feeds,
        "--store",
        folder.resolve(store),
        List.of(flags));
  }

  /** The other versions' stop times cannot be read, so a run that succeeds has not opened them. */
  @Test
  void ofThirtyVersionsOnlyTheWindowsOwnAreRead() throws IOException {
    LocalDate monday = LocalDate.of(2026, 3, 2);
    Path own = city("own", monday);
    Path versions = folder.resolve("versions");
    for (int week = -25; week < 5; week++) {
      Path version = versions.resolve("week" + week);
      FileUtils.copyDirectory(own.resolve("gtfs").toFile(), version.toFile());
      if (week != 0) {
        Files.writeString(version.resolve("stop_times.txt"), "not,a\nfeed,file\n");
        Files.writeString(
            version.resolve("feed_info.txt"),
            "feed_start_date,feed_end_date\n%s,%s\n"
                .formatted(monday.plusWeeks(week), monday.plusWeeks(week).plusDays(6)));
      }
    }

    assertThat(prepare("all", own.resolve("logs"), versions, "--window=7").succeeded().err())
        .contains("These dates need 1 of the 30 feed versions");
    prepare("one", own.resolve("logs"), own.resolve("gtfs"), "--window=7").succeeded();
    Results all = Results.newest(folder.resolve("all")).reconciled();
    Results one = Results.newest(folder.resolve("one"));
    assertThat(all.observations()).isEqualTo(one.observations());
    assertThat(all.notices()).isEqualTo(one.notices());
    String trips = "FROM scheduled_trips ORDER BY ALL";
    assertThat(all.rows(trips)).hasSize(3 * 2 * 12 * 3).isEqualTo(one.rows(trips));

    linkcov("estimate", "--store", folder.resolve("all"), Commands.SHORT).succeeded();
    linkcov(
            "timetable",
            "--store",
            folder.resolve("all"),
            "--gtfs",
            versions,
            "--output",
            folder.resolve("proposal"))
        .succeeded();

    assertThat(
            prepare(
                    "all",
                    city("later", monday.plusWeeks(2)).resolve("logs"),
                    versions,
                    "--window=7")
                .refusal())
        .contains("week2/stop_times.txt");
  }
}
