package io.linkcov.trips.check;

import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The checks on each pattern. They change no number. */
public final class Checks {
  /** One way for a pattern's trips to be implausible. */
  interface Check {
    void check(PatternSummary evidence, Notices notices);
  }

  private static final List<Check> ALL =
      List.of(
          ConstantLinks::check,
          HiddenLayovers::check,
          DoublingBack::check,
          FarDates::check,
          UnmeasuredEnds::check);

  private Checks() {}

  /** Takes a digest of each pattern and period. */
  public static Notices of(Network network, Collection<PeriodSummary> digests, TripRules rules) {
    Map<PatternId, List<PeriodSummary>> byPattern =
        digests.stream()
            .filter(digest -> digest.trips() > 0)
            .collect(Collectors.groupingBy(PeriodSummary::pattern));
    Notices notices = new Notices();
    for (StopPattern pattern : network.patterns()) {
      List<PeriodSummary> periods = byPattern.get(pattern.id());
      if (periods != null) {
        ALL.forEach(check -> check.check(new PatternSummary(pattern, periods, rules), notices));
      }
    }
    return notices;
  }
}
