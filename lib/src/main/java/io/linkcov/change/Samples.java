package io.linkcov.change;

import io.linkcov.records.visit.ScheduledTime;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the buses of one route showed of one {@link Subject}, for one comparison. They are one
 * array, which a shuffle moves quickly.
 */
public final class Samples implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int NUMBERS = 4;

  /** Seconds, or the share of a trip's timing points at which it was on time. */
  enum Measure {
    SECONDS,
    ON_TIME
  }

  /**
   * What its samples have in common.
   *
   * @param route only samples with the same one are compared
   */
  record Key(Subject subject, int comparison, Measure measure, String route)
      implements Serializable {}

  /**
   * One bus.
   *
   * @param second of the day, when it came
   * @param weight 0 for a bus that drove there and was not timed
   */
  record Sample(String route, LocalDate date, int second, double value, double weight) {}

  final Key key;
  private double[] numbers = new double[0];
  private int size;

  Samples(Key key) {
    this.key = key;
  }

  public Subject subject() {
    return key.subject;
  }

  void add(LocalDate date, double second, double value, double weight) {
    numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * size + NUMBERS);
    numbers[size++] = (double) date.toEpochDay();
    numbers[size++] = Math.floorMod((int) second, ScheduledTime.DAY);
    numbers[size++] = value;
    numbers[size++] = weight;
  }

  Stream<Sample> stream() {
    return IntStream.iterate(0, at -> at < size, at -> at + NUMBERS)
        .mapToObj(
            at ->
                new Sample(
                    key.route,
                    LocalDate.ofEpochDay((long) numbers[at]),
                    (int) numbers[at + 1],
                    numbers[at + 2],
                    numbers[at + 3]));
  }
}
