package io.linkcov.model.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.numeric.RandomStream;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RanksTest {
  static Stream<Named<ToDoubleFunction<RandomStream>>> draws() {
    return Stream.of(
        Named.of("normal", RandomStream::normal),
        Named.of("with many ties", random -> Math.rint(3 * random.normal()) + 0.0),
        Named.of("with a far tail", random -> Math.pow(random.normal(), -7)),
        Named.of("a few floats apart", random -> 1 + 3e-7 * random.normal()),
        Named.of("all alike", random -> -2));
  }

  @ParameterizedTest
  @MethodSource("draws")
  void theOrderIsThatOfAStableSort(ToDoubleFunction<RandomStream> draw) {
    RandomStream random = RandomStream.of(3);
    for (int count : new int[] {2, 7, 800, 1241, 20_000}) {
      Ranks ranks = new Ranks(count);
      for (int round = 0; round < 2; round++) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
          values[i] = (float) draw.applyAsDouble(random);
        }
        ranks.sort(values);
        int[] expected =
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        assertThat(ranks.order).isEqualTo(expected);
        assertThat(IntStream.range(0, count))
            .allMatch(rank -> ranks.sorted[rank] == values[expected[rank]]);
      }
    }
  }
}
