package io.linkcov.records.visit;

import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The thresholds of the rules. {@code conf/linkcov.conf} explains each.
 *
 * @param wildSds infinite where wild times are kept
 * @param zone the agency's, where it is set
 */
public record TripRules(
    Duration maxGap,
    Duration layover,
    Duration maxUncertainty,
    int branchTrips,
    double branchShare,
    double wildSds,
    Duration wildMargin,
    int maxBorrowedLinks,
    @Nullable ZoneId zone)
    implements Serializable {
  /** Whether a stay at a trip's first stop is too long for a dwell. */
  public boolean isLayover(Times stay) {
    return stay.last() - stay.first() > layover.toMillis();
  }
}
