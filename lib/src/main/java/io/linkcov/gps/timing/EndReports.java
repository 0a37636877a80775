package io.linkcov.gps.timing;

import io.linkcov.gps.traversal.Track;
import io.linkcov.gps.way.StopOffsets;
import java.io.Serializable;

/**
 * Whether buses report as they leave their first stop, and as they reach their last. Such a
 * position is the departure or the arrival itself. One that comes by the clock says little at a
 * terminus, where a bus may have waited for any time.
 */
public record EndReports(boolean departures, boolean arrivals) implements Serializable {
  /** Learns them for the whole fleet. */
  static final class Counts implements Serializable {
    private static final long serialVersionUID = 1;

    /** Just outside a stop is within this share of what the bus covers in an average gap. */
    private static final double JUST_OUTSIDE = 0.4;

    /**
     * By the clock, 15% of buses are first seen there even if they pull away at 2.6 times their
     * average speed.
     */
    private static final double LEAST_JUST_OUTSIDE = 0.08;

    /**
     * A report on arrival makes four last gaps in five irregular. Half of that, over the gaps
     * before, shows it.
     */
    private static final double MORE_IRREGULAR = 0.4;

    private static final int LEAST_TRIPS = 25;

    private long started;
    private long justOutside;
    private long ended;
    private long moreIrregular;

    void add(Track track) {
      float[] alongs = track.alongs();
      int last = alongs.length - 1;
      if (track.marks().atStart(alongs[0]) && track.followedTo(1)) {
        started++;
        double outside = alongs[1] - track.marks().alongs()[0] - StopOffsets.REACH;
        justOutside += outside < JUST_OUTSIDE * (alongs[last] - alongs[0]) / last ? 1 : 0;
      }
      if (track.marks().atEnd(alongs[last]) && last > 1) {
        ended++;
        moreIrregular += (track.regularTo(last) ? 0 : 1) - (track.regularTo(last - 1) ? 0 : 1);
      }
    }

    void addAll(Counts other) {
      started += other.started;
      justOutside += other.justOutside;
      ended += other.ended;
      moreIrregular += other.moreIrregular;
    }

    EndReports found() {
      return new EndReports(
          started >= LEAST_TRIPS && justOutside < LEAST_JUST_OUTSIDE * started,
          ended >= LEAST_TRIPS && moreIrregular > MORE_IRREGULAR * ended);
    }
  }
}
