package io.linkcov.gps.position;

import io.linkcov.gps.way.Projection;
import io.linkcov.gps.way.Way;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the positions that carry a bus forward along a way, by dynamic programming over each
 * position's spots (Viterbi's algorithm). A chain scores the metres that it gains. So loops and
 * streets that are driven both ways need no rule of their own, and a jump is left out because the
 * chain does better without it.
 */
public final class MapMatching {
  /** In metres a second: 126 km/h. */
  static final double TOP_SPEED = 35;

  /** How far, in metres, GPS can put a bus behind or ahead of where it is. */
  private static final double NOISE = 50;

  /** A chain may pass over this many positions that lie on the way. */
  private static final int MOST_SKIPPED = 12;

  /** The metres that a chain pays for each of those. */
  private static final double SKIP_COST = 20;

  /** Metres along the way count up to this multiple of the straight line, so no loop is leapt. */
  static final double MOST_WINDING = 1.5;

  /** The metres that a second on the way is worth, so that a standing bus stays in its chain. */
  private static final double STANDING_GAIN = 0.1;

  private static final double MOST_STANDING_SECONDS = 60;

  /** The share of its gain that a position loses at the greatest misfit. */
  private static final double MISFIT_COST = 0.3;

  /**
   * The best chain of some positions.
   *
   * @param from the place of its first position in the list
   * @param to the place after that of its last
   */
  public record Chain(List<Fix> fixes, int from, int to, double score) {}

  private record Node(
      int place, double along, double furthest, double score, @Nullable Node before) {}

  private final List<Position> positions;
  private final List<List<Projection>> spots;

  /** Takes the positions by time. */
  public MapMatching(Way way, List<Position> positions) {
    this.positions = positions;
    spots = positions.stream().map(position -> way.spots(position.place())).toList();
  }

  /** Among the positions from one place to before another. Nothing where none lies on the way. */
  public Optional<Chain> best(int from, int to) {
    List<List<Node>> layers = new ArrayList<>();
    Node best = null;
    for (int place = from; place < to; place++) {
      List<Node> layer = new ArrayList<>(spots.get(place).size());
      for (Projection spot : spots.get(place)) {
        Node node = reach(place, spot, layers);
        layer.add(node);
        best = best == null || node.score > best.score ? node : best;
      }
      if (!layer.isEmpty()) {
        layers.add(layer);
      }
    }
    return Optional.ofNullable(best).map(this::chain);
  }

  /** The best chain that ends at a spot. */
  private Node reach(int place, Projection spot, List<List<Node>> layers) {
    Position position = positions.get(place);
    Node best = new Node(place, spot.along(), spot.along(), 0, null);
    for (int skipped = 0; skipped <= MOST_SKIPPED && skipped < layers.size(); skipped++) {
      for (Node before : layers.get(layers.size() - 1 - skipped)) {
        Position earlier = positions.get(before.place);
        double seconds = earlier.secondsTo(position);
        double advance = Math.max(0, spot.along() - before.furthest);
        double base = before.score - SKIP_COST * skipped;
        double standing = STANDING_GAIN * Math.min(seconds, MOST_STANDING_SECONDS);
        double share = 1 - MISFIT_COST * spot.misfit();
        if (seconds > 0
            && spot.along() >= before.furthest - NOISE
            && advance <= TOP_SPEED * seconds + NOISE
            && base + share * (advance + standing) > best.score) {
          double gained =
              advance <= NOISE
                  ? advance
                  : Math.min(advance, MOST_WINDING * earlier.metresTo(position) + NOISE);
          double score = base + share * (gained + standing);
          if (score > best.score) {
            best = new Node(place, spot.along(), before.furthest + advance, score, before);
          }
        }
      }
    }
    return best;
  }

  private Chain chain(Node last) {
    List<Fix> fixes = new ArrayList<>();
    int from = last.place;
    for (Node node = last; node != null; node = node.before) {
      fixes.add(new Fix(positions.get(node.place), node.along));
      from = node.place;
    }
    Collections.reverse(fixes);
    return new Chain(fixes, from, last.place + 1, last.score);
  }
}
