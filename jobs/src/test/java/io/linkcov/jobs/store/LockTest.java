package io.linkcov.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockTest {
  private static final Storage STORAGE = new Storage(new Configuration());
  private static final Duration TIMEOUT = Duration.ofMinutes(10);

  @TempDir Path store;

  private StoreWriter open() {
    return StoreWriter.open(STORAGE, store.toString(), TIMEOUT);
  }

  /** A claim as this process would make it, with one field changed. */
  private Path leaveClaim(String field, String value) throws IOException {
    String claim;
    try (StoreWriter writer = open()) {
      claim = Files.readString(store.resolve("locks").toFile().listFiles()[0].toPath());
      writer.verify();
    }
    return Files.writeString(
        store.resolve("locks/0-other.json"),
        claim.replaceFirst("(\"" + field + "\" : )[^,]*", "$1" + value));
  }

  @Test
  void theSecondSaysWhoHoldsTheStore() {
    try (StoreWriter first = open()) {
      assertThatThrownBy(this::open)
          .isInstanceOf(UserError.class)
          .hasMessageContaining("process " + ProcessHandle.current().pid() + " on ");
      first.verify();
    }
    open().close();
    assertThat(store.resolve("locks")).isEmptyDirectory();
  }

  @Test
  void ofManyAtOnceAtMostOneHoldsIt() {
    List<CompletableFuture<StoreWriter>> contenders =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(this::open, task -> new Thread(task).start())
                        .exceptionally(refusal -> null))
            .limit(8)
            .toList();
    List<StoreWriter> holders =
        contenders.stream().map(CompletableFuture::join).filter(Objects::nonNull).toList();
    assertThat(holders).hasSizeLessThanOrEqualTo(1);
    holders.forEach(StoreWriter::close);
  }

  @ParameterizedTest
  @CsvSource({"pid, 4194303", "process_start, 1000"})
  void aDeadProcessOnThisHostDoesNotBlock(String field, String value) throws IOException {
    Path claim = leaveClaim(field, value);
    open().close();
    assertThat(claim).doesNotExist();
  }

  @Test
  void aClaimFromAnotherHostExpires() throws IOException {
    Path claim = leaveClaim("host", "\"elsewhere\"");
    assertThatThrownBy(this::open).hasMessageContaining("on elsewhere");
    assertThat(
            claim
                .toFile()
                .setLastModified(Instant.now().minus(TIMEOUT).minusSeconds(5).toEpochMilli()))
        .isTrue();
    open().close();
    assertThat(claim).doesNotExist();
  }

  @Test
  void aClaimThatAPowerCutEmptiedExpires() throws IOException {
    Path claim = Files.writeString(leaveClaim("pid", "1"), "");
    assertThatThrownBy(this::open).hasMessageContaining("in use by another run");
    Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minus(TIMEOUT).minusSeconds(5)));
    open().close();
    assertThat(claim).doesNotExist();
  }

  @Test
  void aLaterAttemptTakesOverFromItsOwnApplicationOnly() throws IOException {
    Path claim = leaveClaim("host", "\"elsewhere\"");
    Files.writeString(claim, Files.readString(claim).replace("null", "\"application_1\""));
    assertThatThrownBy(() -> openAs("application_2")).hasMessageContaining("on elsewhere");
    openAs("application_1").close();
    assertThat(claim).doesNotExist();
  }

  private StoreWriter openAs(String application) {
    return StoreWriter.open(
        STORAGE, store.toString(), TIMEOUT, Optional.of(application), () -> true);
  }

  @Test
  void theLockStaysWhileTasksMayBeWriting() {
    StoreWriter.open(STORAGE, store.toString(), TIMEOUT, Optional.empty(), () -> false).close();
    assertThatThrownBy(this::open).hasMessageContaining("in use");
  }

  @Test
  void aHolderThatLostItsLockCommitsNothing() throws IOException {
    try (StoreWriter writer = open()) {
      Files.delete(store.resolve("locks").toFile().listFiles()[0].toPath());
      assertThatThrownBy(() -> writer.commit(writer.store().latestFile(), "x"))
          .hasMessageContaining("expired");
    }
    assertThat(store.resolve("LATEST")).doesNotExist();
  }
}
