package io.linkcov.analysis.spread;

import io.linkcov.analysis.clock.DayAxis;
import io.linkcov.analysis.clock.GaussianProcess;
import io.linkcov.analysis.clock.Series;
import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RobustSpread;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The share of a journey's variance beyond the clock that buses near each other in time have in
 * common. Each date's excesses are a {@link GaussianProcess} and each bus's own noise. The share is
 * averaged over a grid by its marginal likelihood, and all periods of a pattern have the same
 * fading.
 */
public final class SharedTraffic {
  private static final int SHARES = 20;

  /** From a queue to a delay that lasts all day. */
  private static final double[] FADE_MINUTES = {20, 40, 80, 160, 640};

  /** A period's share is taken to lie within about this of its pattern's. */
  private static final double BETWEEN_PERIODS = 0.1;

  private SharedTraffic() {}

  /** One share for each period. */
  public static double[] of(List<List<WholeTrip>> periods) {
    // A delay that has faded before the next bus comes cannot be told from that bus's own luck.
    double headway = Math.min(FADE_MINUTES[FADE_MINUTES.length - 1], medianHeadwayMinutes(periods));
    double[] fades = Arrays.stream(FADE_MINUTES).filter(minutes -> minutes >= headway).toArray();
    double[][] likelihoods =
        periods.stream().map(trips -> likelihoods(trips, fades)).toArray(double[][]::new);
    double[] logsOfPattern = new double[fades.length * SHARES];
    double[][] means = new double[logsOfPattern.length][periods.size()];
    for (int cell = 0; cell < logsOfPattern.length; cell++) {
      for (int period = 0; period < periods.size(); period++) {
        double priors = 0;
        double evidence = Double.MIN_NORMAL;
        for (int own = 0; own < SHARES; own++) {
          double prior = Math.exp(-Math.pow((share(own) - share(cell)) / BETWEEN_PERIODS, 2) / 2);
          double joint = prior * likelihoods[period][cell / SHARES * SHARES + own];
          priors += prior;
          evidence += joint;
          means[cell][period] += joint * share(own);
        }
        means[cell][period] /= evidence;
        logsOfPattern[cell] += Math.log(evidence / priors);
      }
    }
    return Loops.combine(EmpiricalBayes.normalised(logsOfPattern), means, periods.size());
  }

  private static double share(int cell) {
    return (double) (cell % SHARES) / SHARES;
  }

  private static double[] likelihoods(List<WholeTrip> trips, double[] fades) {
    double variance =
        Math.max(
            1,
            trips.stream().mapToDouble(trip -> trip.excess() * trip.excess()).average().orElse(0));
    Map<LocalDate, Series> dates = new TreeMap<>();
    trips.forEach(
        trip ->
            dates
                .computeIfAbsent(trip.date(), date -> new Series())
                .add(trip.step(), 1 / variance, trip.excess()));
    return EmpiricalBayes.normalised(
        IntStream.range(0, fades.length * SHARES)
            .mapToDouble(
                cell -> {
                  GaussianProcess traffic =
                      new GaussianProcess(
                          0, share(cell) / (1 - share(cell)), 60 * fades[cell / SHARES]);
                  return dates.values().stream()
                      .map(traffic::evidence)
                      .reduce(GaussianProcess.Evidence.GUESS, GaussianProcess.Evidence::plus)
                      .logLikelihood();
                })
            .toArray());
  }

  private static double medianHeadwayMinutes(List<List<WholeTrip>> periods) {
    double[] gaps =
        periods.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(WholeTrip::date))
            .values()
            .stream()
            .flatMapToDouble(
                day -> {
                  int[] steps = day.stream().mapToInt(WholeTrip::step).sorted().toArray();
                  return IntStream.range(1, steps.length).mapToDouble(i -> steps[i] - steps[i - 1]);
                })
            .toArray();
    return gaps.length == 0 ? 0 : RobustSpread.median(gaps) * DayAxis.STEP_SECONDS / 60;
  }
}
