package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.List;

/** The rows of one vehicle at one stop, by time, before they become a call. */
final class StopDwell {
  private final List<Visit> rows;

  StopDwell(List<Visit> rows) {
    this.rows = new ArrayList<>(rows);
  }

  /** Groups a vehicle's visits. A departure may be logged just after the next stop's arrival. */
  static List<StopDwell> group(List<Visit> byTime, long maxGap) {
    List<StopDwell> stays = new ArrayList<>();
    for (Visit visit : byTime) {
      int count = stays.size();
      if (count > 0 && stays.get(count - 1).continuesWith(visit, TripCutter.LONGEST_PAUSE)) {
        stays.get(count - 1).rows.add(visit);
      } else if (count > 1
          && !visit.times().arrives()
          && stays.get(count - 2).continuesWith(visit, maxGap)) {
        stays.get(count - 2).rows.add(visit);
      } else {
        stays.add(new StopDwell(List.of(visit)));
      }
    }
    return stays;
  }

  private boolean continuesWith(Visit visit, long maxGap) {
    return visit.stopId().equals(stopId())
        && visit.route().equals(first().route())
        && visit.sequence() == sequence()
        && visit.time() - end() <= maxGap;
  }

  Visit first() {
    return rows.get(0);
  }

  List<Visit> rows() {
    return rows;
  }

  String stopId() {
    return first().stopId();
  }

  int sequence() {
    return first().sequence();
  }

  long start() {
    return first().time();
  }

  long end() {
    return rows.get(rows.size() - 1).times().last();
  }

  /** Whether a row arrives after an earlier one has left. */
  boolean arrivesAgain() {
    long left = Long.MAX_VALUE;
    for (Visit row : rows) {
      if (row.times().arrives() && row.time() > left) {
        return true;
      }
      left = row.times().departs() ? Math.min(left, row.times().departure()) : left;
    }
    return false;
  }

  /** The row after the longest wait: where a loop's next round begins. 0 for a single row. */
  int afterLongestWait() {
    int best = 0;
    long longest = -1;
    for (int row = 1; row < rows.size(); row++) {
      long wait = rows.get(row).time() - rows.get(row - 1).time();
      if (wait > longest) {
        longest = wait;
        best = row;
      }
    }
    return best;
  }

  /** The rule that a stop has its earliest arrival and its latest departure. */
  Call toCall(Notices notices) {
    Visit arriving = null;
    Visit departing = null;
    for (Visit row : rows) {
      if (row.times().arrives() && (arriving == null || row.time() < arriving.time())) {
        arriving = row;
      }
      if (row.times().departs()
          && (departing == null || row.times().departure() > departing.times().departure())) {
        departing = row;
      }
    }
    int used = 0;
    for (Visit row : rows) {
      if (row.equals(arriving) || row.equals(departing)) {
        used++;
      } else {
        row.setAside(NoticeCode.REPEATED_VISIT, notices);
      }
    }
    Times times =
        new Times(
            arriving == null ? Times.NONE : arriving.times().arrival(),
            departing == null ? Times.NONE : departing.times().departure(),
            first().times().offset());
    return new Call(
        stopId(), first().stopName(), sequence(), times, used, first().origin(), planned());
  }

  /** The first row with a scheduled time gives the arrival, and the last the departure. */
  private ScheduledTime planned() {
    return rows.stream()
        .map(row -> row.remarks().planned())
        .reduce(ScheduledTime.NONE, ScheduledTime::through);
  }
}
