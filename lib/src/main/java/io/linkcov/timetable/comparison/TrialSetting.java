package io.linkcov.timetable.comparison;

import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every pattern's trial needs to know.
 *
 * @param holding as the run learned it
 * @param measured the run's punctuality by day type, unless it went by other limits or points
 * @param feed the current timetable, where it is not to be the run's own
 */
public record TrialSetting(
    Network network,
    PatternFit.Method fits,
    SchedulingRules rules,
    OnTime onTime,
    Map<PatternId, Holding> holding,
    Map<PatternId, Map<String, PunctualVisits>> measured,
    @Nullable FeedWeek feed,
    @Nullable FeedWeek draft)
    implements Serializable {}
