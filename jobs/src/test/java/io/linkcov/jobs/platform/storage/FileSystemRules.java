package io.linkcov.jobs.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.store.StoreWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.fs.Path;

/**
 * What linkcov relies on in any file system.
 *
 * @param root an empty folder or bucket, without a slash at its end
 */
public record FileSystemRules(Storage storage, String root) {
  public void check() {
    rootsSlashesAndGlobsNameTheSameFiles();
    aFileThatIsReplacedIsAlwaysWhole();
    oneWriterHoldsTheStore();
  }

  private void rootsSlashesAndGlobsNameTheSameFiles() {
    for (String file : List.of("/a.csv", "/may/b.csv", "/may/c.csv", "/store/d.csv")) {
      storage.write(storage.resolve(root + file), new byte[1]);
    }
    for (String end : List.of("", "/", "//", "/.", "/*", "/*/", "/{a.csv,may}", "/may/..")) {
      assertThat(logs(root + end)).as(root + end).containsExactly("a.csv", "b.csv", "c.csv");
    }
    for (String end : List.of("/may", "/may/", "/m*/", "/may/*.csv", "/m?y/[bc].csv")) {
      assertThat(logs(root + end)).as(root + end).containsExactly("b.csv", "c.csv");
    }
    assertThatThrownBy(() -> logs(root + "/*.txt")).hasMessageContaining("no file matches");
    assertThatThrownBy(() -> logs(root + "/june/")).hasMessageContaining("no such file");
  }

  private List<String> logs(String input) {
    Optional<Path> store = Optional.of(storage.resolve(root + "/store/"));
    return InputFiles.find(storage, List.of(input), store).logs().stream()
        .map(file -> file.location().getName())
        .toList();
  }

  private void aFileThatIsReplacedIsAlwaysWhole() {
    Path file = storage.resolve(root + "/LATEST");
    storage.replace(file, "run 10");
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              for (int run = 11; run <= 30; run++) {
                storage.replace(file, "run " + run);
              }
            },
            task -> new Thread(task).start());
    while (!writing.isDone()) {
      // Looking is much quicker than reading, and so finds a shorter gap.
      for (int look = 0; look < 10; look++) {
        assertThat(storage.exists(file)).as("%s is there", file).isTrue();
      }
      assertThat(storage.readText(file).orElseThrow()).matches("run \\d\\d");
    }
    writing.join();
    assertThat(storage.readText(file)).contains("run 30");
  }

  private void oneWriterHoldsTheStore() {
    try (StoreWriter first = open()) {
      assertThatThrownBy(this::open)
          .hasMessageContaining(Storage.show(first.store().root()) + " is in use");
    }
    open().close();
  }

  private StoreWriter open() {
    return StoreWriter.open(storage, root + "/locked/", Duration.ofMinutes(10));
  }
}
