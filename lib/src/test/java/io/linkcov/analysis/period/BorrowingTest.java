package io.linkcov.analysis.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BorrowingTest {
  private static final int ROUTES = 40;
  private static final BorrowingExperiments.Errors ALONE =
      BorrowingExperiments.of(BorrowingExperiments.Donor.NONE, ROUTES);

  /** With ten times the trips to draw on, the errors could fall to 0.3 of what they are alone. */
  @Test
  void aDonorThatIsAlikeLendsItsLevelAndItsSpread() {
    BorrowingExperiments.Errors errors =
        BorrowingExperiments.of(BorrowingExperiments.Donor.ALIKE, ROUTES);

    assertThat(errors.mean()).isLessThan(0.65 * ALONE.mean());
    assertThat(errors.logSd()).isLessThan(0.65 * ALONE.logSd());
  }

  /**
   * Three standard errors of 480 links are 10% of a mean absolute error, and 0.03 of a share of
   * 0.95.
   */
  @ParameterizedTest
  @EnumSource(names = {"SLOWER", "WILDER", "PATCHY"})
  void aDonorThatDiffersMisleadsNothing(BorrowingExperiments.Donor donor) {
    BorrowingExperiments.Errors errors = BorrowingExperiments.of(donor, ROUTES);

    assertThat(errors.mean()).isLessThan(1.1 * ALONE.mean());
    assertThat(errors.logSd()).isLessThan(1.1 * ALONE.logSd());
    assertThat(errors.meansHeld()).isGreaterThan(0.92);
    assertThat(errors.sdsHeld()).isGreaterThan(0.92);
  }

  /**
   * It would raise the plain mean of the period's nine trips by 27 s, and that of both periods by
   * 13 s.
   */
  @Test
  void oneOddTripDoesNotSetAThinLinksMean() {
    double[] sds = DoubleStream.generate(() -> 10).limit(BorrowingExperiments.LINKS).toArray();
    List<DatedTrip> trips =
        BorrowingExperiments.trips(
            BorrowingExperiments.Donor.ALIKE,
            Map.of("early", sds, "late", sds),
            RandomStream.of(1));
    List<Span> spans = new ArrayList<>(trips.get(0).spans());
    spans.set(3, Span.of(4, 340));
    trips.set(0, Fitted.trip("early", 0, 8, Observation.of(spans)));

    assertThat(Fitted.of(sds.length, trips, 100).get("early").estimates().link(3).mean())
        .isCloseTo(100, within(5.0));
  }
}
