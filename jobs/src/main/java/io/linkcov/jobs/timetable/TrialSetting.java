package io.linkcov.jobs.timetable;

import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every pattern's trial needs to know.
 *
 * @param holding as the run learned it
 * @param measured the run's punctuality, unless it went by other limits
 * @param feed the current timetable, where it is not to be the run's own
 */
record TrialSetting(
    Network network,
    ServiceCalendar calendar,
    FitSettings fits,
    OnTime onTime,
    Map<PatternId, Holding> holding,
    Map<ScheduleRows.Day, Visits> measured,
    @Nullable FeedWeek feed,
    @Nullable FeedWeek draft)
    implements Serializable {}
