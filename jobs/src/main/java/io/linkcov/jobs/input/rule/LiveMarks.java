package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.TripUpdate;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a table of GTFS-Realtime says of a row in the columns that no layout names, or by numbers.
 */
public final class LiveMarks {
  private static final Set<String> NOT_RUN = Set.of("3", "7", "canceled", "cancelled", "deleted");
  private static final Set<String> ADDED = Set.of("1", "6", "8", "added", "duplicated", "new");

  private final Mapping mapping;

  /**
   * The places of the trip's and the stop's schedule_relationship, and of the two uncertainties, or
   * -1.
   */
  private final int ofTrip;

  private final int ofStop;
  private final int arrivalUncertainty;
  private final int departureUncertainty;

  public LiveMarks(Mapping mapping) {
    this.mapping = mapping;
    int status = mapping.columns().getOrDefault(Field.STATUS, -1);
    boolean tripsOnly = mapping.layout().positions() || mapping.layout().listsTrips();
    ofTrip = tripsOnly ? status : mapping.matching(".*tripschedulerelationship");
    ofStop = tripsOnly ? -1 : status;
    arrivalUncertainty = mapping.matching(".*arrivaluncertainty");
    departureUncertainty = mapping.matching(".*departureuncertainty");
  }

  /** Why the row has no time to give, if it says so. */
  public Optional<NoticeCode> withdrawal(String[] cells) {
    if (NOT_RUN.contains(word(cells, ofTrip))) {
      return Optional.of(NoticeCode.NOT_IN_SERVICE);
    }
    return switch (word(cells, ofStop)) {
      case "1", "skipped" -> Optional.of(NoticeCode.MARKED_SKIPPED);
      case "2", "no_data", "missing" -> Optional.of(NoticeCode.NOT_MEASURED);
      case "canceled", "cancelled", "deleted" -> Optional.of(NoticeCode.NOT_IN_SERVICE);
      default -> Optional.empty();
    };
  }

  /** Adds what the row says to an update. In TIDES's stop_visits, "Added" is said of the stop. */
  public TripUpdate update(
      String[] cells,
      long heard,
      @Nullable Integer arrivalDelay,
      @Nullable Integer departureDelay) {
    boolean added =
        ADDED.contains(word(cells, ofTrip))
            || (!mapping.layout().tides()
                && word(cells, ofStop).length() > 1
                && ADDED.contains(word(cells, ofStop)));
    return new TripUpdate(
        heard,
        arrivalDelay,
        departureDelay,
        seconds(cells, arrivalUncertainty),
        seconds(cells, departureUncertainty),
        added);
  }

  private static int seconds(String[] cells, int column) {
    return Math.max(
        0,
        column < 0 || word(cells, column).isEmpty() ? 0 : NumberUtils.toInt(word(cells, column)));
  }

  private static String word(String[] cells, int column) {
    return Ids.withoutPoint(RowRules.word(cells, column));
  }
}
