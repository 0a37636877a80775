package io.linkcov.analysis.clock;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link Series} with each fold's values apart, so that any one can be left out. */
record FoldedSeries(List<Series> folds) {
  FoldedSeries() {
    this(Stream.generate(Series::new).limit(Folds.COUNT).toList());
  }

  void add(int fold, int step, double precision, double value) {
    folds.get(fold).add(step, precision, value);
  }

  Series all() {
    return without(-1);
  }

  Series without(int fold) {
    Series total = new Series();
    IntStream.range(0, folds.size())
        .filter(other -> other != fold)
        .forEach(other -> total.addAll(folds.get(other)));
    return total;
  }

  /** The weighted squared error of each fold against the curve of the others, up to a constant. */
  double heldOutError(GaussianProcess process) {
    double error = 0;
    for (int fold = 0; fold < folds.size(); fold++) {
      Series held = folds.get(fold);
      if (held.count > 0) {
        double[] curve = process.smooth(without(fold));
        for (int step = 0; step < DayAxis.STEPS; step++) {
          error += curve[step] * (held.precisions[step] * curve[step] - 2 * held.sums[step]);
        }
      }
    }
    return error;
  }
}
