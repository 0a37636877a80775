package io.linkcov.analysis.clock;

import java.util.stream.Stream;

/** A {@link Series} that can be asked how well its other folds predict each one. */
final class FoldedSeries {
  private final Series all = new Series();
  private final Series[] folds;
  private final Series[] others;

  /** One that is not to be validated keeps no folds, and has no error. */
  FoldedSeries(boolean foldsApart) {
    folds = Stream.generate(Series::new).limit(foldsApart ? Folds.COUNT : 0).toArray(Series[]::new);
    others = Stream.generate(Series::new).limit(folds.length).toArray(Series[]::new);
  }

  void add(int fold, int step, double precision, double value) {
    all.add(step, precision, value);
    for (int each = 0; each < folds.length; each++) {
      (each == fold ? folds : others)[each].add(step, precision, value);
    }
  }

  Series all() {
    return all;
  }

  /** The weighted squared error of each fold against the curve of the others, up to a constant. */
  double heldOutError(GaussianProcess process) {
    double error = 0;
    for (int fold = 0; fold < folds.length; fold++) {
      Series held = folds[fold];
      double[] curve = process.smooth(others[fold]);
      for (int step : held.occupied().steps()) {
        error += curve[step] * (held.precisions[step] * curve[step] - 2 * held.sums[step]);
      }
    }
    return error;
  }
}
