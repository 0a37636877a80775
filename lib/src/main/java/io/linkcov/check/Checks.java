package io.linkcov.check;

import io.linkcov.notice.Notices;
import io.linkcov.pattern.Network;
import io.linkcov.pattern.PatternId;
import io.linkcov.pattern.StopPattern;
import io.linkcov.visit.TripRules;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The checks on each pattern. They change no number. */
public final class Checks {
  /** One way for a pattern's trips to be implausible. */
  interface Check {
    void look(Evidence evidence, Notices notices);
  }

  private static final List<Check> ALL =
      List.of(ConstantLinks::look, HiddenLayovers::look, DoublingBack::look, FarDates::look);

  private Checks() {}

  /** Takes a digest of each pattern and period. */
  public static Notices of(Network network, Collection<Digest> digests, TripRules rules) {
    Map<PatternId, List<Digest>> byPattern =
        digests.stream()
            .filter(digest -> digest.trips() > 0)
            .collect(Collectors.groupingBy(Digest::pattern));
    Notices notices = new Notices();
    for (StopPattern pattern : network.patterns()) {
      List<Digest> periods = byPattern.get(pattern.id());
      if (periods != null) {
        ALL.forEach(check -> check.look(new Evidence(pattern, periods, rules), notices));
      }
    }
    return notices;
  }
}
