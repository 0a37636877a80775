package io.linkcov.jobs.timetable;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.timetable.comparison.Comparison;
import io.linkcov.timetable.comparison.GivenFeed;
import io.linkcov.timetable.comparison.Plan;
import io.linkcov.timetable.publishing.Transfer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What must be known before a proposal or a draft is acted on. */
public final class ProposalWarnings {
  private final Comparison all;
  private final List<String> warnings = new ArrayList<>();

  private ProposalWarnings(Comparison all) {
    this.all = all;
  }

  public static List<String> of(Trials trials, Collection<GivenFeed> feeds) {
    ProposalWarnings found = new ProposalWarnings(trials.comparison());
    feeds.stream()
        .flatMap(given -> given.feed().notices().stream())
        .filter(notice -> notice.code().severity() == NoticeCode.Severity.WARNING)
        .forEach(
            notice ->
                found.warnings.add(
                    notice.code().code() + ": " + notice.examples().get(0).withoutFolder()));
    for (Plan plan : List.of(Plan.CURRENT, Plan.DRAFT)) {
      found.add(
          "The "
              + plan.id()
              + " timetable has %s on routes or stops that the run has never seen, such as %s. They"
              + " are left as they are, with no prediction.",
          "trip",
          trials.unplaced().getOrDefault(plan, List.of()),
          3);
      found.add(
          "The "
              + plan.id()
              + " timetable has %s with stops or hours that the run has never seen, such as %s."
              + " Nothing is predicted for those parts.",
          "trip",
          found.all.days().stream()
              .flatMap(
                  day ->
                      day.of(plan).unknown().stream()
                          .map(
                              id ->
                                  id
                                      + " of route "
                                      + day.pattern().routeId()
                                      + " ("
                                      + day.dayType()
                                      + ")"))
              .distinct()
              .toList(),
          3);
    }
    if (trials.unplaced().containsKey(Plan.DRAFT)) {
      SortedSet<String> lacking = found.all.routes(Plan.CURRENT);
      lacking.removeAll(found.all.routes(Plan.DRAFT));
      found.add(
          "The draft lacks %s: %s. Its figures are for its own routes alone.",
          "route", lacking, 20);
    }
    found.addBroken();
    return found.warnings;
  }

  private void addBroken() {
    Set<List<String>> overlapNow =
        all.shortTurns(Plan.CURRENT).stream()
            .filter(turn -> turn.layover() < 0)
            .map(turn -> List.of(turn.trip().tripId(), turn.next().tripId()))
            .collect(Collectors.toSet());
    SortedSet<String> blocks = new TreeSet<>();
    all.shortTurns(Plan.PROPOSED).stream()
        .filter(
            turn ->
                turn.layover() < 0
                    && !overlapNow.contains(List.of(turn.trip().tripId(), turn.next().tripId())))
        .forEach(turn -> blocks.add(turn.block()));
    all.proposedFeed()
        .ifPresent(
            feed -> {
              blocks.addAll(feed.overlapping());
              add(
                  "The feed has %s still to come on retimed routes that already have other times"
                      + " than today's, such as %s. They are left as they are.",
                  "trip", feed.otherwiseTimed(), 3);
            });
    add(
        "With the proposed times, a trip would end after the next trip of the block begins in %s:"
            + " %s. Rebuild those blocks before you publish the times.",
        "block", blocks, blocks.size());
    Set<Transfer.Broken> brokenNow = Set.copyOf(all.brokenTransfers(Plan.CURRENT));
    for (Plan plan : List.of(Plan.PROPOSED, Plan.DRAFT)) {
      add(
          "The "
              + plan.id()
              + " timetable breaks %s, such as %s. The table broken_transfers has all. Move those"
              + " trips before you publish the feed.",
          "timed or in-seat transfer",
          all.brokenTransfers(plan).stream()
              .filter(pair -> !brokenNow.contains(pair))
              .map(pair -> pair.fromTrip() + " to " + pair.toTrip() + " at " + pair.stop())
              .toList(),
          3);
    }
  }

  /** The sentence takes a count and some examples. */
  private void add(String sentence, String noun, Collection<String> items, int shown) {
    if (!items.isEmpty()) {
      warnings.add(
          Text.format(
              sentence, Text.count(items.size(), noun), Text.some(List.copyOf(items), shown)));
    }
  }
}
