package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.Path;

/** A store that this process alone may change, until it is closed. */
public final class StoreWriter implements AutoCloseable {
  private static final DateTimeFormatter ID =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssX", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Store store;
  private final Storage storage;
  private final Claim claim;
  private final StoreLock lock;
  private final BooleanSupplier tasksHaveEnded;
  private boolean publishes = true;

  private StoreWriter(
      Store store, Claim claim, Duration lockTimeout, BooleanSupplier tasksHaveEnded) {
    this.store = store;
    this.storage = store.storage();
    this.claim = claim;
    this.lock = new StoreLock(store, claim, lockTimeout);
    this.tasksHaveEnded = tasksHaveEnded;
  }

  /** For a process that no cluster starts again, and that leaves no tasks running. */
  public static StoreWriter open(Storage storage, String given, Duration lockTimeout) {
    return open(storage, given, lockTimeout, Optional.empty(), () -> true);
  }

  /**
   * Makes the store if the folder is new or empty, and finishes any publishing that was cut off.
   *
   * @param application the id that all attempts of this job share, if a cluster may retry it
   * @param tasksHaveEnded waits for whatever else writes for this process. Unless it returns true,
   *     closing leaves the lock to expire
   */
  public static StoreWriter open(
      Storage storage,
      String given,
      Duration lockTimeout,
      Optional<String> application,
      BooleanSupplier tasksHaveEnded) {
    Store store = new Store(storage, storage.resolve(given));
    StoreWriter writer;
    try {
      store.check(true);
      if (!storage.exists(store.formatFile())) {
        storage.replace(store.formatFile(), Store.FORMAT + "\n");
      }
      writer =
          new StoreWriter(store, Claim.ofThisProcess(application), lockTimeout, tasksHaveEnded);
    } catch (UncheckedIOException e) {
      throw new UserError("--store " + given + " cannot be written: " + e.getCause(), e);
    }
    try {
      writer.recover();
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
    return writer;
  }

  private void recover() {
    storage.names(store.root()).stream()
        .filter(name -> name.matches("\\.(format|LATEST|views\\.sql)\\..*\\.tmp"))
        .forEach(name -> storage.delete(new Path(store.root(), name)));
    List<Run> runs = new ArrayList<>(store.runs());
    Collections.reverse(runs);
    runs.stream()
        .filter(run -> run.complete() && !run.manifest().aside())
        .findFirst()
        .ifPresent(this::announce);
  }

  public Store store() {
    return store;
  }

  /** From now on older releases refuse the store. It comes before all that they would misread. */
  public void raiseFormat() {
    commitIfChanged(store.formatFile(), Store.FORMAT + "\n");
  }

  /** Has its runs written beside the latest, and leaves all other runs as they are. */
  public void publishNothing() {
    publishes = false;
  }

  public boolean publishes() {
    return publishes;
  }

  public void discardDrafts() {
    lock.verify();
    storage.delete(store.drafts());
  }

  public void verify() {
    lock.verify();
  }

  /** Replaces a file that readers or later runs rely on. */
  public void commit(Path file, String text) {
    lock.verify();
    storage.replace(file, text);
  }

  /** The newest run that is prepared and not yet published, if any. */
  public Optional<Run> unfinished() {
    return store.runs().stream()
        .filter(
            run ->
                run.findManifest()
                    .filter(it -> !it.complete() && (!publishes || ours(it)))
                    .isPresent())
        .reduce((older, newer) -> newer);
  }

  private String preparedState() {
    return publishes ? Manifest.PREPARED : Manifest.PREPARED_ASIDE;
  }

  private boolean ours(Manifest unfinished) {
    return unfinished.state().equals(preparedState());
  }

  /**
   * The run in which to fit another's observations: that one itself if it is the newest and was
   * prepared for this, and else a copy. Refuses a damaged one.
   */
  public Run toFit(Run source) {
    Manifest manifest = source.whole().manifest();
    List<Run> runs = store.runs().stream().filter(run -> run.findManifest().isPresent()).toList();
    if (ours(manifest) && source.equals(runs.get(runs.size() - 1))) {
      return source;
    }
    Run run = newRun();
    for (Table table : Table.ofRun()) {
      if (table.prepared() && source.has(table)) {
        storage.copy(source.path(table), run.path(table));
      }
    }
    StopTimingFile.copy(source, run);
    prepared(run, manifest.preparedAgain(run.id()));
    return run;
  }

  /** A folder for a new run, whose id sorts after all others. */
  public Run newRun() {
    raiseFormat();
    Instant time = Instant.now();
    for (Run run : store.runs()) {
      Instant next = ID.parse(run.id(), Instant::from).plusSeconds(1);
      time = next.isAfter(time) ? next : time;
    }
    return store.run(ID.format(time));
  }

  /** Records that a run is prepared, and discards the unpublished ones that it supersedes. */
  public void prepared(Run run, Manifest manifest) {
    commit(PublishedTables.file(run), Json.pretty(PublishedTables.checked(run)));
    commit(run.manifestFile(), Json.pretty(manifest.in(preparedState())));
    store.runs().stream()
        .filter(other -> !other.equals(run) && !other.complete())
        .filter(other -> publishes || other.findManifest().map(this::ours).orElse(true))
        .forEach(this::remove);
  }

  /** Each step replaces one small file. No folder is renamed, and {@code LATEST} changes last. */
  public void publish(Run run, Manifest manifest) {
    raiseFormat();
    commit(PublishedTables.file(run), Json.pretty(PublishedTables.checked(run)));
    if (claim.application() != null) {
      commit(run.publisherFile(), Json.pretty(claim));
    }
    commit(run.manifestFile(), Json.pretty(publishes ? manifest : manifest.in(Manifest.ASIDE)));
    if (manifest.aside() || !publishes) {
      storage.delete(run.checkpoints());
    } else {
      announce(run);
    }
  }

  /** The run that an earlier attempt of this job published, before the cluster lost its driver. */
  public Optional<Run> publishedByEarlierAttempt() {
    if (claim.application() == null) {
      return Optional.empty();
    }
    return store.runs().stream()
        .filter(
            run ->
                Json.read(storage, run.publisherFile(), Claim.class)
                    .filter(claim::succeeds)
                    .isPresent())
        .filter(Run::complete)
        .reduce((older, newer) -> newer);
  }

  private void announce(Run run) {
    // Also mends the views of a store that has been moved.
    commitIfChanged(store.viewsFile(), Views.script(run));
    commitIfChanged(store.latestFile(), run.id() + "\n");
    storage.delete(run.checkpoints());
  }

  private void commitIfChanged(Path file, String text) {
    if (!storage.exists(file) || !storage.readText(file).equals(Optional.of(text))) {
      commit(file, text);
    }
  }

  /** Keeps this many published runs, the latest among them. */
  public void pruneRuns(int keep) {
    List<Run> published = store.runs().stream().filter(Run::complete).toList();
    published.subList(0, Math.max(0, published.size() - keep)).stream()
        .filter(run -> !store.findLatest().equals(Optional.of(run)))
        .forEach(this::remove);
  }

  public void removeAllRuns() {
    storage.delete(store.latestFile());
    store.runs().forEach(this::remove);
  }

  /** The manifest goes first, so that a half-deleted run is never taken for a whole one. */
  public void remove(Run run) {
    lock.verify();
    storage.delete(run.manifestFile());
    storage.delete(run.folder());
  }

  @Override
  public void close() {
    if (tasksHaveEnded.getAsBoolean()) {
      lock.close();
    } else {
      lock.abandon();
    }
  }
}
