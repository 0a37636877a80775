package io.linkcov.model.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.model.Logs;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** What each step of a sweep must hold, on any spans. */
class SweepProperties {
  private static List<Span> anySpans(int links, RandomStream random) {
    Supplier<double[]> times = Logs.normal(links, (a, b) -> 0.2, random);
    List<Span> spans =
        new ArrayList<>(Logs.skipping(times.get(), 1, links, random.uniform(), random).spans());
    double missing = random.uniform();
    for (int i = spans.size() - 1; i >= 0 && spans.size() > 1; i--) {
      if (random.uniform() < missing) {
        spans.remove(i);
      }
    }
    return spans;
  }

  private static Parameters anyParameters(int links, RandomStream random) {
    return anyParameters(anyOrder(links, random), random);
  }

  private static Parameters anyParameters(LinkOrder order, RandomStream random) {
    int links = order.size();
    double[] variances =
        DoubleStream.generate(() -> 1 + 400 * random.uniform()).limit(links).toArray();
    Covariance covariance =
        new NormalInverseWishart(
                variances, 10, new double[links], variances, Loops.square(links), links + 2)
            .start(order, random);
    double[] mean = covariance.colour(DoubleStream.generate(random::normal).limit(links).toArray());
    return new Parameters(mean, covariance, links, List.of(), Relaxation.NONE);
  }

  private static LinkOrder anyOrder(int links, RandomStream random) {
    double[] keys = DoubleStream.generate(random::uniform).limit(links).toArray();
    return LinkOrder.of(
        IntStream.range(0, links)
            .boxed()
            .sorted(Comparator.comparingDouble(link -> keys[link]))
            .mapToInt(link -> link)
            .toArray());
  }

  @Property(seed = "1", tries = 300)
  void imputedTripsSatisfyTheirSpansAndGiveTheSums(
      @ForAll @IntRange(min = 1, max = 25) int links, @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    List<Recording> trips =
        Stream.generate(() -> Logs.recording(anySpans(links, random), random.uniform() < 0.5))
            .limit(7)
            .toList();
    TripBlock block = new TripBlock(0, Layout.stretch(0, links - 1), trips);
    Parameters parameters = anyParameters(links, random);

    double[][] completed = block.complete(parameters);
    boolean[] follows = new boolean[trips.size()];
    for (int i = 0; i < trips.size(); i++) {
      follows[i] = trips.get(i).followsMean();
      assertThat(trips.get(i).layout().times(completed[i]))
          .containsExactly(trips.get(i).values(), within(1e-8));
    }
    Moments direct = Moments.of(links, completed, follows);
    Moments sums = block.impute(parameters);
    assertThat(sums.following).isEqualTo(direct.following);
    assertThat(sums.sum).containsExactly(direct.sum, within(1e-7));
    for (int i = 0; i < links; i++) {
      assertThat(sums.products[i]).containsExactly(direct.products[i], within(1e-4));
    }
  }

  /** Gx = r for each trip of a cohort means that G(Σxxᵀ)Gᵀ = Σrrᵀ. */
  @Property(seed = "2", tries = 300)
  void anExtendedCohortKeepsItsMeasuredScatter(
      @ForAll @IntRange(min = 1, max = 25) int links, @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    Layout layout = Logs.recording(anySpans(links, random), true).layout();
    int trips = 1 + (int) (2 * links * random.uniform());
    double[][] rows =
        Stream.generate(
                () ->
                    DoubleStream.generate(() -> 10 * random.normal())
                        .limit(layout.size())
                        .toArray())
            .limit(trips)
            .toArray(double[][]::new);
    Moments measured = Moments.of(layout.size(), rows, new boolean[trips]);
    LinkOrder order = anyOrder(links, random);
    CohortImputation extension =
        new CohortImputation(
            new Cohort(0, layout, trips, measured, List.of(), List.of()), order.links());
    double[][] scatter = measured.scatterAbout(new double[layout.size()]);
    Scratch scratch = new Scratch(links);
    double[][] draw = null;
    for (int sweep = 0; sweep < 2; sweep++) {
      double[][] covariance = anyParameters(links, random).covariance.matrix();
      draw =
          extension.draw(
              scatter, covariance, draw, Relaxation.forMeasuredShare(0.1), random, scratch);
    }
    double[][] total = Loops.square(links);
    extension.addTo(total, extension.extend(scatter, draw, scratch));
    double[][] seen = layout.sandwich(order.restore(total));
    for (int i = 0; i < layout.size(); i++) {
      assertThat(Arrays.copyOf(seen[i], i + 1)).containsExactly(measured.products[i], within(1e-4));
    }
  }

  @Property(seed = "3", tries = 200)
  void everyTripIsInExactlyOneCohort(
      @ForAll @IntRange(min = 1, max = 40) int links, @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    Supplier<double[]> times = Logs.normal(links, (a, b) -> 0.0, random);
    List<Recording> trips = new ArrayList<>();
    for (int donor = 0; donor < 12; donor++) {
      int first = 1 + (int) (links * random.uniform());
      int last = first + (int) ((links - first + 1) * Math.pow(random.uniform(), 2));
      for (int i = (int) (30 * random.uniform()); i >= 0; i--) {
        trips.add(
            Logs.recording(Logs.skipping(times.get(), first, last, 0.05, random).spans(), true));
      }
    }
    MonotonePattern staircase = MonotonePattern.of(new Cohorts(links, trips).all());
    assertThat(staircase.steps().get(staircase.steps().size() - 1).trips()).isEqualTo(trips.size());
    assertThat(staircase.steps().stream().mapToInt(step -> step.to() - step.from()).sum())
        .isEqualTo(links);
    assertThat(staircase.order().links())
        .containsExactlyInAnyOrder(IntStream.range(0, links).toArray());
  }

  /**
   * Against the normal equations, solved by Commons Math. About 6,000 comparisons at 5 standard
   * errors fail by chance for 0.3% of seeds.
   */
  @Property(seed = "4", tries = 1000)
  void theMeanRestsOnEveryCohortWhereverItStands(
      @ForAll @IntRange(min = 2, max = 10) int links, @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    Supplier<double[]> times = Logs.normal(links, (a, b) -> 0.3, random);
    List<Recording> trips = new ArrayList<>();
    for (int group = 0; group < 5; group++) {
      int first = random.uniform() < 0.5 ? 1 : 1 + (int) (links * random.uniform());
      int last = first + (int) ((links - first + 1) * random.uniform());
      boolean follows = random.uniform() < 0.4;
      for (int i = 8 + (int) (40 * random.uniform()); i > 0; i--) {
        trips.add(
            Logs.recording(Logs.skipping(times.get(), first, last, 0, random).spans(), follows));
      }
    }
    Cohorts cohorts = new Cohorts(links, trips);
    MonotonePattern staircase = MonotonePattern.of(cohorts.all());
    Parameters parameters = anyParameters(staircase.order(), random);
    List<Moments> imputed =
        cohorts.blocks().stream().map(block -> block.impute(parameters)).toList();
    List<Moments> moments = cohorts.all().stream().map(cohort -> cohort.moments(imputed)).toList();

    RealMatrix covariance = MatrixUtils.createRealMatrix(parameters.covariance.matrix());
    RealMatrix information = MatrixUtils.inverse(covariance).scalarMultiply(10);
    double[] pull = new double[links];
    for (Cohort cohort : cohorts.all()) {
      RealMatrix g =
          MatrixUtils.createRealIdentityMatrix(links)
              .getSubMatrix(cohort.layout().from(), cohort.layout().to(), 0, links - 1);
      RealMatrix gain =
          g.transpose()
              .multiply(MatrixUtils.inverse(g.multiply(covariance).multiply(g.transpose())));
      information =
          information.add(gain.multiply(g).scalarMultiply(moments.get(cohort.number()).following));
      Loops.add(pull, links, 1, gain.operate(moments.get(cohort.number()).sum));
    }
    RealMatrix spread = MatrixUtils.inverse(information);
    double[] expected = spread.operate(pull);
    double[] drawn =
        new MeanStep(10, new double[links], staircase)
            .draw(parameters.covariance, moments, parameters.mean, Relaxation.NONE, random);
    for (int link = 0; link < links; link++) {
      assertThat(drawn[link])
          .isCloseTo(expected[link], within(5 * Math.sqrt(spread.getEntry(link, link))));
    }
  }
}
