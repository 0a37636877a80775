package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.store.Store;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * {@code earlier-visits/TIME/}: whatever left {@code visits/} at that time, with the catalog's
 * files that name its logs. No catalog lists these folders, so they outlast the loss of one.
 */
record EarlierVisits(Store store) {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSSX", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A folder for what leaves now. It is made by the first move. */
  VisitFolders next() {
    return folder(NAME.format(Instant.now()));
  }

  /** Oldest first. */
  List<VisitFolders> all() {
    return names("\\d{8}T\\d{6}[.]\\d{3}Z").map(this::folder).toList();
  }

  static Instant removed(VisitFolders folder) {
    return NAME.parse(folder.root().getName(), Instant::from);
  }

  /** Format 2 named a folder by its batch. Such visits count as leaving now. Says if it had any. */
  boolean migrate(VisitFolders target) {
    List<String> batches = names("\\d{1,9}").toList();
    for (String batch : batches) {
      target.take(folder(batch).root(), Integer.parseInt(batch));
      store.storage().move(folder(batch).root(), new Path(target.root(), "_" + batch));
    }
    return !batches.isEmpty();
  }

  /** A number that no batch or source here has. */
  int numberAfter() {
    return Stream.concat(
            names("\\d{1,9}").map(batch -> Integer.parseInt(batch) + 1),
            all().stream().map(folder -> VisitFolders.numberAfter(folder.found())))
        .reduce(1, Math::max);
  }

  private Stream<String> names(String form) {
    return store.storage().names(store.earlierVisits()).stream().filter(name -> name.matches(form));
  }

  private VisitFolders folder(String name) {
    return new VisitFolders(store.storage(), new Path(store.earlierVisits(), name));
  }
}
