package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Runs {@code scripts/linkcov} and other programs as processes of their own. */
public final class Launcher {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Duration PATIENCE = Duration.ofMinutes(8);

  private final ProcessBuilder builder;
  private Process process;
  private Path out;
  private Path err;

  private Launcher(Object... words) {
    builder = new ProcessBuilder(Commands.flatten(words));
    builder.environment().remove("SPARK_HOME");
    // These JVMs end before the optimising compiler has paid for itself.
    builder.environment().put("LINKCOV_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("LINKCOV_LOG_DIR", ROOT.resolve("jobs/target/logs").toString());
  }

  public static Launcher linkcov(Object... words) {
    return new Launcher(ROOT.resolve("scripts/linkcov"), List.of(words));
  }

  public static Launcher program(Object... words) {
    return new Launcher(words);
  }

  public Launcher in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  public Launcher with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  /** Adds a folder to the class path, with nothing of the tests but these files. */
  public Launcher withClasses(Path folder, String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(ROOT.resolve("jobs/target/test-classes").resolve(file), folder.resolve(file));
    }
    return with("HADOOP_CONF_DIR", folder);
  }

  public Launcher start() throws IOException {
    out = Files.createTempFile(ROOT.resolve("jobs/target"), "out", ".txt");
    err = Files.createTempFile(ROOT.resolve("jobs/target"), "err", ".txt");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    return this;
  }

  public Process process() {
    return process;
  }

  /** Returns as soon as the condition holds, which it must while the process still runs. */
  public Launcher until(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as("still running, with %s", Files.readString(err))
          .isTrue();
      Thread.sleep(5);
    }
    return this;
  }

  /** As a power cut would: no handler runs. */
  public void kill() throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().waitFor();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  public Result finish() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      kill();
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  public Result run() throws IOException, InterruptedException {
    return start().finish();
  }
}
