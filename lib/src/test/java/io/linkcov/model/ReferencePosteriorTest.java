package io.linkcov.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both samplers against a posterior computed elsewhere, from 60,000 draws in NumPy. */
class ReferencePosteriorTest {
  private static final Path REFERENCE = Path.of("../../shared/reference");

  /** About 2,700 comparisons at 4.5 standard errors fail by chance for 2% of seeds. */
  private static final double SIGMAS = 4.5;

  /** Plain Gibbs gets 0.02 effective draws a sweep for the slowest quantities here. */
  private static final double REFERENCE_ESS = 60_000 * 0.02;

  /** A 2.5% quantile of a normal has this many times the standard error of its mean. */
  private static final double QUANTILE_ERROR = 2.7;

  @ParameterizedTest
  @ValueSource(strings = {"full+missing", "all"})
  void fastSamplerMatches(String set) throws IOException {
    Posterior posterior =
        LinkModel.of(18).withSharedMean().withLength(4, 100, 3000).fit(trips(set));
    compare(set, (a, b) -> b == 0 ? posterior.mean(a) : posterior.correlation(a, b));
  }

  @ParameterizedTest
  @ValueSource(strings = {"full+missing", "all"})
  void textbookSamplerMatches(String set) throws IOException {
    List<TextbookSampler.Draw> draws = new TextbookSampler(18, trips(set), 7).run(300, 3000);
    compare(set, (a, b) -> TextbookSampler.summary(draws, a, b));
  }

  private static void compare(String set, BiFunction<Integer, Integer, Marginal> ours)
      throws IOException {
    List<String[]> rows = rows("posterior.csv").filter(row -> row[0].equals(set)).toList();
    assertThat(rows).hasSize(18 + 153);
    for (String[] row : rows) {
      Marginal found =
          ours.apply(Integer.parseInt(row[2]), row[3].isEmpty() ? 0 : Integer.parseInt(row[3]));
      double error =
          SIGMAS * Double.parseDouble(row[5]) * Math.sqrt(1 / found.ess() + 1 / REFERENCE_ESS)
              + 5e-5;
      String name = String.join(" ", row);
      assertThat(found.mean()).as(name).isCloseTo(Double.parseDouble(row[4]), within(error));
      assertThat(found.sd()).as(name).isCloseTo(Double.parseDouble(row[5]), within(error));
      assertThat(found.lo())
          .as(name)
          .isCloseTo(Double.parseDouble(row[6]), within(QUANTILE_ERROR * error));
      assertThat(found.hi())
          .as(name)
          .isCloseTo(Double.parseDouble(row[7]), within(QUANTILE_ERROR * error));
    }
  }

  private static List<Observation> trips(String set) throws IOException {
    Map<String, List<Span>> trips = new LinkedHashMap<>();
    rows("trips.csv")
        .filter(row -> set.equals("all") || !row[1].equals("ragged"))
        .forEach(
            row ->
                trips
                    .computeIfAbsent(row[0], trip -> new ArrayList<>())
                    .add(
                        Span.of(
                            Integer.parseInt(row[2]),
                            Integer.parseInt(row[3]),
                            Double.parseDouble(row[4]))));
    return trips.values().stream().map(Observation::of).toList();
  }

  private static Stream<String[]> rows(String file) throws IOException {
    assumeTrue(Files.isDirectory(REFERENCE), "the reference posterior is not beside the checkout");
    return Files.readAllLines(REFERENCE.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(",", -1));
  }
}
