package io.linkcov.timetable.proposal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a bus's next trip leaves before 95% of its runs are in from the one before. */
public final class Blocks {
  /**
   * One trip of a block, in seconds after the service day's midnight.
   *
   * @param needed the layover that it needs, or NaN where that is not known
   */
  public record Work(String route, String tripId, int start, int end, double needed) {}

  /**
   * A layover that is too short. A negative one is a trip that is due out before its bus is due in.
   */
  public record TooShort(Work trip, Work next) {
    public int layover() {
      return next.start - trip.end;
    }
  }

  private Blocks() {}

  /** Takes one block's trips of one date. */
  public static List<TooShort> tooShort(List<Work> block) {
    List<Work> inOrder =
        block.stream()
            .sorted(Comparator.comparingInt(Work::start).thenComparing(Work::tripId))
            .toList();
    return IntStream.range(1, inOrder.size())
        .mapToObj(i -> new TooShort(inOrder.get(i - 1), inOrder.get(i)))
        .filter(turn -> turn.layover() < 0 || turn.layover() < turn.trip.needed)
        .toList();
  }
}
