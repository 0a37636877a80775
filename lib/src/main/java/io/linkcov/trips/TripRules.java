package io.linkcov.trips;

import java.io.Serializable;
import java.time.Duration;

/**
 * The thresholds of the rules. {@code conf/linkcov.conf} explains each.
 *
 * @param wildSds infinite where wild times are kept
 */
public record TripRules(
    Duration maxGap,
    Duration layover,
    int branchTrips,
    double branchShare,
    double wildSds,
    Duration wildMargin,
    int maxBorrowedLinks)
    implements Serializable {}
