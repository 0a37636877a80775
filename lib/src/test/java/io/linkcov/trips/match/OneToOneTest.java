package io.linkcov.trips.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OneToOneTest {
  private record Minute(Object departure, double misfit, boolean named)
      implements OneToOne.Option {}

  /** Trips are due at minutes 0, 10 and 20. A bus that carries a trip's id has it after a colon. */
  @ParameterizedTest
  @CsvSource({
    "0 9 20, 0 10 20",
    "9 11 21, 0 10 20",
    "11 12 20, 0 10 20",
    "0 10 15 20, 0 10 none 20",
    "0 10 14:10 20, 0 none 10 20",
    "1:0 4:0, 0 none"
  })
  void eachScheduledTripIsDrivenOnce(String buses, String trips) {
    List<List<Minute>> options =
        Stream.of(buses.split(" ", -1))
            .map(bus -> bus.split(":", -1))
            .map(
                bus ->
                    (bus.length > 1 ? Stream.of(Integer.valueOf(bus[1])) : Stream.of(0, 10, 20))
                        .map(
                            due ->
                                new Minute(
                                    due,
                                    OneToOne.distance(60.0 * (Integer.parseInt(bus[0]) - due)),
                                    bus.length > 1))
                        .filter(option -> option.misfit <= OneToOne.LATEST)
                        .toList())
            .toList();

    assertThat(
            OneToOne.choose(options).stream()
                .map(chosen -> chosen.map(one -> one.departure.toString()).orElse("none")))
        .containsExactly(trips.split(" ", -1));
  }
}
