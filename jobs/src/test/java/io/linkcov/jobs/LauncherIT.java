package io.linkcov.jobs;

import static io.linkcov.jobs.Launcher.ROOT;
import static io.linkcov.jobs.Launcher.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.store.Table;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher, from a simulated log to SQL. */
class LauncherIT {
  @TempDir Path folder;

  @Test
  void recoversTheTruthAndRepeatsItsNumbers() throws Exception {
    linkcov("simulate", "--output", "city", "--links", 10, "--days", 4)
        .in(folder)
        .run()
        .succeeded();
    Result run =
        linkcov("run", "--input", "city/logs", "--store", "store").in(folder).run().succeeded();
    assertThat(run.out()).contains("0 set aside", "Of 24 fits, 24 converged");
    assertThat(run.err()).contains("Running 24 fits").doesNotContain("INFO", "WARN");

    String query =
        "SELECT * FROM correlations JOIN links USING (route_id, direction, pattern) WHERE link ="
            + " link_a";
    Path found =
        Files.writeString(
            folder.resolve("found.csv"),
            linkcov("sql", "--store", "store", "--format", "csv", query)
                .in(folder)
                .run()
                .succeeded()
                .out());
    linkcov("sql", "--store", "store", "SHOW TABLES").in(folder).run().succeeded();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("city", "store", "found.csv");
    Results results = Results.latest(folder.resolve("store")).reconciled();
    String pairs =
        " FROM '"
            + found
            + "' f JOIN '"
            + folder.resolve("city/true-correlations.csv")
            + "' t USING (route_id, direction, link_a, link_b)";
    // Routes share their trips, so the 704 intervals give a share to about 1.3 points.
    assertThat(
            results.number(
                "SELECT avg((t.correlation BETWEEN correlation_lo AND correlation_hi)::INT)"
                    + pairs))
        .isBetween(0.91, 0.985);
    assertThat(results.number("SELECT corr(t.correlation, correlation_shrunk)" + pairs))
        .isGreaterThan(0.9);
    String links =
        " FROM link_times f JOIN '"
            + folder.resolve("city/true-link-times.csv")
            + "' t USING (route_id, direction, link)";
    assertThat(results.number("SELECT avg(abs(f.mean / t.mean - 1))" + links)).isLessThan(0.02);
    assertThat(results.number("SELECT avg(f.sd / t.sd)" + links)).isCloseTo(1, within(0.03));

    for (Table table : Table.ofRun()) {
      assertThat(results.rows("SELECT column_name FROM (DESCRIBE " + table.id() + ")"))
          .contains(table.schema().fieldNames());
      assertThat(results.rows("FROM " + table.id() + " LIMIT 5").isEmpty())
          .as(table.id())
          .isEqualTo(Results.NEED_A_TIMETABLE.contains(table));
    }

    Launcher.program(
            ROOT.resolve("scripts/nightly"),
            "--input",
            "city/logs",
            "--store",
            "again",
            "--master",
            "local[1]")
        .in(folder)
        .run()
        .succeeded();
    assertThat(Results.latest(folder.resolve("again")).numbers()).isEqualTo(results.numbers());
  }

  /**
   * The first run lists the classes, and the next launch saves the archive that a recording would
   * crash on.
   */
  @Test
  @Tag(Commands.SLOW)
  void aFlightRecordingGoesWithoutTheClassArchive() throws Exception {
    linkcov("simulate", "--output", "city", "--routes", 1, "--links", 4, "--days", 1)
        .in(folder)
        .run()
        .succeeded();
    linkcov("run", "--input", "city/logs", "--store", "store").in(folder).run().succeeded();
    linkcov("sql", "--store", "store", "SELECT count(*) FROM fits")
        .in(folder)
        .with("LINKCOV_JAVA_OPTIONS", "-XX:StartFlightRecording=filename=sql.jfr")
        .run()
        .succeeded();
    assertThat(folder.resolve("sql.jfr")).isNotEmptyFile();
  }

  @Test
  void helpAndMistakesAnswerWithoutSpark() throws Exception {
    assertThat(linkcov("--help").run().succeeded().out()).contains("linkcov demo");
    assertThat(linkcov("run", "--input", "nowhere", "--store", "store").in(folder).run().refusal())
        .hasLineCount(1);
    assertThat(linkcov("demo", "--master", "cluster").run().refusal())
        .contains("spark://HOST:PORT");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @Tag(Commands.SLOW)
  void aFileLargerThanTheHeapIsReadAndAnEndlessLineIsRefused() throws Exception {
    String note = "x".repeat(4000);
    try (Writer out = Files.newBufferedWriter(folder.resolve("wide.csv"))) {
      out.write("route_id,trip_id,stop_id,arrival_time,note\n");
      for (int row = 0; row < 180_000; row++) {
        out.write(
            "7,t"
                + row / 10
                + ",S"
                + row % 10
                + ","
                + (1772440000 + 3 * row + 50 * (row % 10))
                + ","
                + note
                + "\n");
      }
    }
    assertThat(
            linkcov("prepare", "--input", "wide.csv", "--store", "store", "--driver-memory", "600m")
                .in(folder)
                .run()
                .succeeded()
                .out())
        .contains("180,000 used");

    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb.gz")))) {
      for (int megabyte = 0; megabyte < 700; megabyte++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertThat(
            linkcov("prepare", "--input", "bomb.gz", "--store", "store", "--driver-memory", "600m")
                .in(folder)
                .run()
                .refusal())
        .contains("bomb.gz:1", "limit");
  }

  @Test
  void twoLaunchersAtOnceBuildOnce(@TempDir Path checkout) throws Exception {
    for (String folder :
        List.of("scripts", "lib/src/main", "jobs/src/main", "jobs/target", "conf", "bin")) {
      Files.createDirectories(checkout.resolve(folder));
    }
    for (String file :
        List.of(
            "scripts/linkcov",
            "scripts/spark-home",
            "pom.xml",
            "lib/pom.xml",
            "jobs/pom.xml",
            "conf/linkcov.conf",
            "conf/paper.conf")) {
      Files.copy(
          Launcher.ROOT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    // As a real build does, it leaves half a jar for a while.
    Path maven =
        Files.writeString(
            checkout.resolve("bin/mvn"),
            "#!/bin/sh\necho built >> builds; echo half > jobs/target/linkcov.jar; sleep 2; cp '%s' jobs/target\n"
                .formatted(Launcher.ROOT.resolve("jobs/target/linkcov.jar")));
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    Launcher.program(Launcher.ROOT.resolve("scripts/spark-home")).run().succeeded();
    Supplier<Launcher> launcher =
        () ->
            Launcher.program(checkout.resolve("scripts/linkcov"), "--version")
                .with("PATH", maven.getParent() + ":" + System.getenv("PATH"));

    Launcher first =
        launcher
            .get()
            .start()
            .until(() -> Files.exists(checkout.resolve("jobs/target/linkcov.jar")));
    assertThat(launcher.get().run().succeeded().out()).contains("store format");
    assertThat(first.finish().succeeded().out()).contains("store format");
    assertThat(checkout.resolve("builds")).hasContent("built");
  }
}
