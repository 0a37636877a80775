package io.linkcov.experiments.simulation;

import io.linkcov.numeric.RandomStream;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The GPS receiver of a simulated bus, which drives straight from stop to stop.
 *
 * @param gap the seconds between its positions
 * @param error the sd of their error, in metres, to the north and to the east
 */
public record Receiver(int gap, double error) {
  /** That of a city bus among buildings. */
  public static final double USUAL_ERROR = 8;

  private static final double METRES_A_DEGREE = Math.toRadians(Place.EARTH_METRES);

  /**
   * The positions of one trip, as rows with a place and no stop. The bus reports until it has stood
   * at its last stop for a gap.
   *
   * @param visits the true ones, at every stop
   * @param motions each link's
   */
  public List<Visit> positions(
      List<Visit> visits, List<Place> stops, IntFunction<Motion> motions, RandomStream random) {
    Visit first = visits.get(0);
    List<Visit> positions = new ArrayList<>();
    long time = first.time() + 1000 * (long) (gap * random.uniform() - gap);

    for (int link = 0; link < visits.size(); link++) {
      boolean ended = link + 1 == visits.size();
      Place from = stops.get(link);
      Place to = ended ? from : stops.get(link + 1);
      long left = visits.get(link).times().last();
      long reached = ended ? left + 1000L * gap : visits.get(link + 1).time();
      // A trip starts when its bus moves off.
      Motion motion = link == 0 ? Motion.EVEN : motions.apply(link);
      double waitsAt = motion.waitsAt(random.uniform());
      for (; time < reached; time += 1000L * gap) {
        double share =
            ended || time <= left
                ? 0
                : motion.share(
                    (time - left) / 1000.0, (reached - left) / 1000.0, from.metresTo(to), waitsAt);
        positions.add(
            new Visit(
                first.route(),
                first.tripId(),
                first.vehicleId(),
                "",
                "",
                Visit.NO_SEQUENCE,
                new Times(time, Times.NONE, first.times().offset()),
                null,
                Visit.Doubt.NONE,
                new Origin(first.tripId(), positions.size() + 1),
                Remarks.NONE.at(seen(from, to, share, random))));
      }
    }
    return positions;
  }

  private Place seen(Place from, Place to, double share, RandomStream random) {
    double degrees = error / METRES_A_DEGREE;
    return new Place(
        from.latitude() + share * (to.latitude() - from.latitude()) + degrees * random.normal(),
        Math.IEEEremainder(
            from.longitude()
                + share * Math.IEEEremainder(to.longitude() - from.longitude(), 360)
                + degrees * random.normal() / Math.cos(Math.toRadians(from.latitude())),
            360));
  }
}
