package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DamageProperties {
  private static final byte[] LOG =
      ("route_id,trip_id,stop_id,stop_name,stop_sequence,service_date,arrival_time\n"
              + "7,t,A,\"Gare, 站\",1,23/03/2026,2026-03-23T08:00:05.5+01:00\n7,t,B,Lac,2,20260323,8:01:05 AM\n"
                  .repeat(20))
          .getBytes(UTF_8);

  /**
   * Whatever the bytes, each row is accounted for or the user gets a message that names the file.
   */
  @Property(seed = "6", tries = 600)
  void damagedBytesNeverBringAStackTrace(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = random.nextInt(5) == 0 ? Reading.gzip(LOG) : LOG.clone();
    for (int i = random.nextInt(12); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) "\",\n\r09:-+e".charAt(random.nextInt(10));
    }
    Path file = Files.createTempFile(Path.of("target"), "damaged", ".csv");
    try {
      Files.write(
          file, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
      assertThat(Reading.of(file, "logs.max-malformed-share=1").visits())
          .allMatch(visit -> Moment.plausible(visit.date()));
    } catch (UserError e) {
      assertThat(e).hasMessageContaining(file.getFileName().toString());
      assertThat(e.getCause() instanceof RuntimeException)
          .as("a fault passed off as damage: %s", e.getCause())
          .isFalse();
    } finally {
      Files.delete(file);
    }
  }
}
