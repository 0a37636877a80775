package io.linkcov.analysis.clock;

import org.jspecify.annotations.Nullable;

/** A {@link Series} with each fold's values apart, so that any one can be left out. */
final class FoldedSeries {
  private final Series all = new Series();

  /** None for a fold without a value. */
  private final @Nullable Series[] folds = new Series[Folds.COUNT];

  /** The other folds of each, once they have been asked for. */
  private final @Nullable Series[] others = new Series[Folds.COUNT];

  private final boolean foldsApart;

  /** A series that will not be validated need not keep its folds apart. */
  FoldedSeries(boolean foldsApart) {
    this.foldsApart = foldsApart;
  }

  /** All values must be added before any error is asked for. */
  void add(int fold, int step, double precision, double value) {
    all.add(step, precision, value);
    if (foldsApart && precision > 0) {
      Series held = folds[fold];
      if (held == null) {
        held = new Series();
        folds[fold] = held;
      }
      held.add(step, precision, value);
    }
  }

  Series all() {
    return all;
  }

  private Series without(int fold) {
    Series total = others[fold];
    if (total == null) {
      total = new Series();
      for (int other = 0; other < folds.length; other++) {
        Series part = folds[other];
        if (other != fold && part != null) {
          total.addAll(part);
        }
      }
      others[fold] = total;
    }
    return total;
  }

  /** The weighted squared error of each fold against the curve of the others, up to a constant. */
  double heldOutError(GaussianProcess process) {
    double error = 0;
    for (int fold = 0; fold < folds.length; fold++) {
      Series held = folds[fold];
      if (held != null) {
        double[] curve = process.smooth(without(fold));
        for (int step : held.occupied().steps()) {
          error += curve[step] * (held.precisions[step] * curve[step] - 2 * held.sums[step]);
        }
      }
    }
    return error;
  }
}
