package io.linkcov.change;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;

/**
 * How one subject's time changed in one period of the day. What is not known is NaN.
 *
 * @param comparison its number in {@link DateWindows}
 * @param net of a corridor: its change less that of the links outside all corridors
 * @param reason why it has no interval, or empty
 */
public record Change(
    Subject subject,
    int comparison,
    String period,
    Side before,
    Side after,
    Shift mean,
    Shift p85,
    Shift onTime,
    Shift net,
    double chanceReal,
    double busesADay,
    String reason)
    implements Serializable {
  public static final String ALL_DAY = "all_day";

  /** The {@code chanceReal} from which a change is called real. */
  public static final double REAL = 0.95;

  /** What was compared on one side, its mean seconds, and for a corridor each date's. */
  public record Side(int dates, int trips, double seconds, Map<LocalDate, Double> byDate)
      implements Serializable {}

  public boolean real() {
    return chanceReal >= REAL;
  }

  /** Negative where buses save time. */
  public double busHoursADay() {
    return mean.value() * busesADay / 3600;
  }

  Change among(Shift others, double chance) {
    return new Change(
        subject,
        comparison,
        period,
        before,
        after,
        mean,
        p85,
        onTime,
        others,
        chance,
        busesADay,
        reason);
  }
}
