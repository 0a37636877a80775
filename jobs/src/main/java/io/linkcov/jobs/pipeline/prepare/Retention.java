package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.visits.Catalog;
import io.linkcov.jobs.store.visits.TrustedDates;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.function.Supplier;

/** What {@code retain-days} keeps of a store's visits. */
public record Retention(Catalog catalog, Settings settings) {
  /** The first date that a run may use. */
  LocalDate oldestKept() {
    return new TrustedDates(catalog)
        .newest()
        .filter(newest -> settings.retainDays().isPresent())
        .map(newest -> newest.minusDays(settings.retainDays().getAsInt() - 1L))
        .orElse(DateRange.ALL.from());
  }

  /** One day more, so that the end of a trip over midnight is not taken for a trip of its own. */
  LocalDate oldestStored() {
    return oldestKept().minusDays(1);
  }

  /**
   * Moves old visits aside, but only after a run that saw all of the store and found nothing amiss.
   */
  public static void after(
      Manifest published, Supplier<VisitStore> visits, Settings settings, Terminal terminal) {
    if (settings.retainDays().isEmpty()) {
      return;
    }
    if (!published.alarms().isEmpty()) {
      terminal.progress("The run has an alarm, so retain-days removes no visits this time");
      return;
    }
    VisitStore store = visits.get();
    if (store.catalog().nextNumber() == published.nextSource()) {
      apply(store, settings.retainDays().getAsInt());
    }
  }

  static void apply(VisitStore store, int days) {
    new TrustedDates(store.catalog())
        .firstToKeep(days)
        .ifPresent(first -> store.prune(first.minusDays(1)));
  }
}
