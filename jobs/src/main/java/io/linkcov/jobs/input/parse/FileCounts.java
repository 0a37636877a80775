package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Visit;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What reading a file, or a piece of one, came to. */
public final class FileCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** Undated rows before this hour may be the end of the day before. */
  private static final int SMALL_HOURS = 4;

  /** So many measured times never all fall on the minute by chance. */
  private static final int ENOUGH_TIMES = 5;

  /** With a larger share of malformed rows the file is misread, and to go on would hide that. */
  private static final double MOST_TO_TOLERATE = 0.25;

  public final Notices notices = new Notices();
  public long rows;
  boolean seconds;
  private long times;
  private boolean offTheMinute;
  private boolean local;
  private boolean listsTrips;
  private long positions;

  /** Whether it has positions or trip updates, which are read otherwise with a GTFS feed. */
  boolean dependsOnFeed;

  boolean snapshots;
  private final SortedSet<String> timeForms = new TreeSet<>();
  private final Map<NoticeCode, Notice.Example> once = new EnumMap<>(NoticeCode.class);
  private final SortedMap<LocalDate, Long> kept = new TreeMap<>();
  private final SortedSet<LocalDate> serviceDates = new TreeSet<>();

  void keep(Visit visit) {
    LocalDate date = visit.date();
    kept.merge(date, 1L, Long::sum);
    listsTrips |= visit.listsTrip();
    positions += visit.remarks().place() == null ? 0 : 1;
    // A feed may cancel a trip days ahead.
    if (!visit.listsTrip()
        && visit.remarks().unwanted() == null
        && (visit.serviceDate() != null
            || visit.times().local(visit.times().first()).getHour() >= SMALL_HOURS)) {
      serviceDates.add(date);
    }
  }

  void saw(TimeText time) {
    seconds |= time.hasSeconds();
    times++;
    offTheMinute |= time.millis() % 60_000 != 0;
    local |=
        time.offset() == null
            || time.offset() != 0
            || (time.date() != null && Moment.dummy(time.date()));
    timeForms.add(
        time.offset() == null || time.form().equals("epoch")
            ? time.form()
            : time.form() + " with an offset");
  }

  /** Notes something about the file as a whole. */
  void noteOnce(NoticeCode code, Origin origin, String detail) {
    once.merge(code, new Notice.Example(origin, detail), (a, b) -> a.compareTo(b) <= 0 ? a : b);
  }

  /** Names what a file holds beside its logs. */
  public FileCounts ignoring(Sniffer.Found found) {
    found.ignored().forEach(name -> notices.addFile(NoticeCode.IGNORED_FILE, name, ""));
    for (Sheet sheet : found.unknown()) {
      notices.addFile(NoticeCode.IGNORED_FILE, sheet.name(), "its columns are of no known layout");
    }
    found.brokenSnapshots().forEach(name -> notices.addFile(NoticeCode.BROKEN_SNAPSHOT, name, ""));
    for (LogFormat format : found.unreadPositions()) {
      dependsOnFeed = true;
      // A TIDES package is whole without its positions.
      boolean tides = format.mapping().layout().tides();
      notices.addFile(
          tides ? NoticeCode.IGNORED_FILE : NoticeCode.POSITIONS_WITHOUT_FEED,
          format.sheet().name(),
          tides ? "positions, which are read only with --gtfs" : "");
    }
    return this;
  }

  public FileCounts addAll(FileCounts other) {
    notices.addAll(other.notices);
    rows += other.rows;
    seconds |= other.seconds;
    times += other.times;
    offTheMinute |= other.offTheMinute;
    local |= other.local;
    listsTrips |= other.listsTrips;
    positions += other.positions;
    dependsOnFeed |= other.dependsOnFeed;
    snapshots |= other.snapshots;
    timeForms.addAll(other.timeForms);
    other.once.forEach((code, example) -> noteOnce(code, example.origin(), example.detail()));
    other.kept.forEach((date, count) -> kept.merge(date, count, Long::sum));
    serviceDates.addAll(other.serviceDates);
    return this;
  }

  /** Adds the notices on the file as a whole, and refuses one with too many malformed rows. */
  public FileCounts closed(LogFile file, LogSettings settings) {
    return closed(file, settings, 0);
  }

  /** Takes the rows that the malformed ones are a share of, if those are more than its own. */
  public FileCounts closed(LogFile file, LogSettings settings, long rowsAround) {
    long all = Math.max(rows, rowsAround);
    Origin whole = new Origin(file.name(), 0);
    if (rows == 0
        && Stream.of(
                NoticeCode.IGNORED_FILE,
                NoticeCode.BROKEN_SNAPSHOT,
                NoticeCode.POSITIONS_WITHOUT_FEED)
            .allMatch(code -> notices.count(code) == 0)) {
      noteOnce(NoticeCode.EMPTY_FILE, whole, "");
    }
    // A feed may well be polled on the minute.
    if (times > 0 && (!seconds || (!offTheMinute && times >= ENOUGH_TIMES && !dependsOnFeed))) {
      noteOnce(NoticeCode.WHOLE_MINUTES, whole, "");
    }
    if (!timeForms.isEmpty()
        && !local
        && (dependsOnFeed ? settings.ofPositions(false) : settings).zone() == null) {
      noteOnce(NoticeCode.TIMES_IN_UTC, whole, "set time-zone");
    }
    once.forEach((code, example) -> notices.add(code, "", 1, example.origin(), example.detail()));
    for (Notice notice : notices.totals()) {
      // Nobody can mend a snapshot, and at night one bus is a large share of it.
      if (notice.code() == NoticeCode.MALFORMED_ROW
          && !snapshots
          && notice.count() > settings.maxMalformedShare() * all) {
        throw new UserError(
            Text.format(
                "%s. In all, %,d of the file's %,d rows are malformed, which is over the %.3g%% of"
                    + " logs.max-malformed-share. %s",
                notice.examples().get(0),
                notice.count(),
                all,
                100 * settings.maxMalformedShare(),
                notice.count() <= MOST_TO_TOLERATE * all
                    ? "Mend the file, or raise that setting."
                    : "Mend the file, or the settings that it is read with."));
      }
    }
    return this;
  }

  public long rows() {
    return rows;
  }

  public Notices notices() {
    return notices;
  }

  /** The rows that became visits, by date. */
  public SortedMap<LocalDate, Long> kept() {
    return kept;
  }

  /** The dates on which it surely has trips. */
  public SortedSet<LocalDate> serviceDates() {
    return serviceDates;
  }

  /** Whether it is TIDES's list of trips. */
  public boolean listsTrips() {
    return listsTrips;
  }

  /** How many of the kept rows are positions. */
  public long positions() {
    return positions;
  }

  /** Changes whenever the file would give other rows. */
  public String fingerprint(LogSettings settings) {
    return dependsOnFeed ? settings.positionsFingerprint() : settings.fingerprint();
  }

  public SortedSet<String> timeForms() {
    return timeForms;
  }
}
