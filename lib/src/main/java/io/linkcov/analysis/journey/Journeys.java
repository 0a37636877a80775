package io.linkcov.analysis.journey;

import io.linkcov.model.Span;
import java.util.List;

/** The journeys that one trip measured: the times between any two stops joined by its spans. */
public final class Journeys {
  /** Takes the time of the links in [from, to), which count from 0. */
  public interface Visitor {
    void visit(int from, int to, double seconds);
  }

  private Journeys() {}

  public static void of(List<Span> spans, Visitor visitor) {
    for (int first = 0; first < spans.size(); first++) {
      double seconds = 0;
      for (int last = first; last < spans.size(); last++) {
        if (last > first && spans.get(last).firstLink() != spans.get(last - 1).lastLink() + 1) {
          break;
        }
        seconds += spans.get(last).seconds();
        visitor.visit(spans.get(first).firstLink() - 1, spans.get(last).lastLink(), seconds);
      }
    }
  }
}
