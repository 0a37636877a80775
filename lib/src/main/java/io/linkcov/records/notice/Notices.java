package io.linkcov.records.notice;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The account of what became of a log's rows. Accounts merge, in any order. */
public final class Notices implements Serializable {
  private static final long serialVersionUID = 1;

  /** The codes of rows whose dates were not asked for. */
  public static final Set<NoticeCode> OTHER_DATES =
      Set.of(NoticeCode.OUTSIDE_DATES, NoticeCode.EXCLUDED_DATE);

  private record Key(NoticeCode code, String routeId) implements Serializable {}

  private final Map<Key, Notice> notices = new HashMap<>();
  private final Sightings sightings = new Sightings();
  private long rowsUsed;
  private long tripsUsed;

  public void add(NoticeCode code, String routeId, long count, Origin origin, String detail) {
    add(new Notice(code, routeId, count, List.of(new Notice.Example(origin, detail))));
  }

  /** Counts a whole file. */
  public void addFile(NoticeCode code, String file, String detail) {
    add(code, "", 1, new Origin(file, 0), detail);
  }

  /** Counts something that has no place in a file. */
  public void add(NoticeCode code, long count) {
    add(new Notice(code, "", count, List.of()));
  }

  public void add(Notice notice) {
    if (notice.count() > 0) {
      notices.merge(new Key(notice.code(), notice.routeId()), notice, Notice::plus);
    }
  }

  public Notices addAll(Notices other) {
    other.notices.values().forEach(this::add);
    sightings.addAll(other.sightings);
    rowsUsed += other.rowsUsed;
    tripsUsed += other.tripsUsed;
    return this;
  }

  public Sightings sightings() {
    return sightings;
  }

  public void useRows(long rows) {
    rowsUsed += rows;
  }

  public void useTrip() {
    tripsUsed++;
  }

  public long rowsUsed() {
    return rowsUsed;
  }

  public long tripsUsed() {
    return tripsUsed;
  }

  public long rowsSetAside() {
    return notices.values().stream()
        .filter(notice -> notice.code().unit() == NoticeCode.Unit.ROWS)
        .mapToLong(Notice::count)
        .sum();
  }

  public long count(NoticeCode code) {
    return notices.values().stream().filter(n -> n.code() == code).mapToLong(Notice::count).sum();
  }

  /** By code and route. */
  public List<Notice> all() {
    return notices.values().stream()
        .sorted(Comparator.comparing(Notice::code).thenComparing(Notice::routeId))
        .toList();
  }

  /** One notice per code, for all routes together. */
  public List<Notice> totals() {
    Notices totals = new Notices();
    all().forEach(n -> totals.add(new Notice(n.code(), "", n.count(), n.examples())));
    return totals.all();
  }

  /**
   * Those of dates that were not asked for. They are counted among the rows set aside, though
   * nothing is wrong with them.
   */
  public long rowsOfOtherDates() {
    return OTHER_DATES.stream().mapToLong(this::count).sum();
  }
}
