package io.linkcov.jobs;

import static io.linkcov.jobs.Launcher.ROOT;
import static io.linkcov.jobs.Launcher.program;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** linkcov away from this checkout. */
class PackageIT {
  @TempDir Path folder;

  @Test
  @Tag(Commands.SLOW)
  void theArchiveRunsWithAndWithoutSparkHome() throws Exception {
    File archive =
        ROOT.resolve("jobs/target")
            .toFile()
            .listFiles(file -> file.getName().endsWith(".tar.gz"))[0];
    program("tar", "xzf", archive, "--strip-components=1").in(folder).run().succeeded();
    List<Object> demo = List.of(folder.resolve("scripts/linkcov"), "demo", Commands.SHORT_CHAINS);
    assertThat(program(demo).in(folder).run().succeeded().out()).contains("2 and 16");

    String home = program(folder.resolve("scripts/spark-home")).run().succeeded().out().strip();
    Result again =
        program(
                folder.resolve("scripts/linkcov"),
                "sql",
                "--store",
                "linkcov-demo/store",
                "SELECT concat(count(*), ' fits') FROM fits")
            .in(folder)
            .with("SPARK_HOME", home)
            .with("LINKCOV_CACHE", folder.resolve("unused"))
            .run()
            .succeeded();
    assertThat(again.out()).contains("24 fits");
    assertThat(folder.resolve("unused")).doesNotExist();
  }

  @Test
  @Tag(Commands.SLOW)
  void aCloneInAFolderWithASpaceBuildsItselfAndRunsTheDemo() throws Exception {
    assumeTrue(Files.exists(ROOT.resolve(".git")), "this is not a git checkout");
    Path clone = folder.resolve("my clone");
    program("git", "clone", "--quiet", ROOT.toUri(), clone).run().succeeded();
    Result demo = program("scripts/linkcov", "demo").in(clone).run().succeeded();
    assertThat(demo.err()).contains("Building linkcov");
    assertThat(demo.out()).contains("24 converged", "hold the truth");
    assertThat(program("git", "status", "--porcelain").in(clone).run().out()).isEmpty();
  }
}
