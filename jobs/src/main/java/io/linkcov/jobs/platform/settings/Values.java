package io.linkcov.jobs.platform.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads settings by type and range, with errors that say what the setting takes. */
final class Values {
  private final Config config;

  Values(Config config) {
    this.config = config;
  }

  /** The value as {@code read} gives it. Any failure to read it becomes the user's error. */
  <T> T get(String key, String expected, Function<Config, T> read) {
    try {
      return read.apply(config);
    } catch (ConfigException | IllegalArgumentException | DateTimeException e) {
      String found =
          config.hasPath(key) ? config.getValue(key).render(ConfigRenderOptions.concise()) : "null";
      throw new UserError(
          Text.format("The setting %s must be %s, not %s.", key, expected, Text.printable(found)),
          e);
    }
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException();
    }
  }

  String text(String key) {
    return get(key, "text", c -> c.getString(key).strip());
  }

  List<String> texts(String key) {
    return get(key, "a list", c -> List.copyOf(c.getStringList(key)));
  }

  boolean flag(String key) {
    return get(key, "true or false", c -> c.getBoolean(key));
  }

  String choice(String key, String... choices) {
    return get(
        key,
        "one of " + String.join(", ", choices),
        c -> {
          String value = c.getString(key).toLowerCase(Locale.ROOT);
          require(List.of(choices).contains(value));
          return value;
        });
  }

  double number(String key, double least, double most) {
    return get(
        key,
        "a number from " + plain(least) + " to " + plain(most),
        c -> within(c.getDouble(key), least, most));
  }

  int whole(String key, int least, int most) {
    return get(
        key,
        Text.format("a whole number from %d to %d", least, most),
        c -> whole(c, key, least, most));
  }

  /** A whole number, or nothing where the setting is the given word. */
  OptionalInt wholeOr(String word, String key, int least, int most) {
    return get(
        key,
        Text.format("%s or a whole number from %d to %d", word, least, most),
        c ->
            c.getString(key).equals(word)
                ? OptionalInt.empty()
                : OptionalInt.of(whole(c, key, least, most)));
  }

  /** A bare number would be milliseconds to HOCON, and is never what was meant. */
  Duration duration(String key, Duration least) {
    return get(
        key,
        "a time with its unit, such as 90 seconds, of at least " + least.toSeconds() + " seconds",
        c -> {
          require(!c.getString(key).matches("[\\d.]+") && c.getDuration(key).compareTo(least) >= 0);
          return c.getDuration(key);
        });
  }

  /** A time with its unit, or a bare number of seconds. */
  double seconds(String key) {
    return text(key).matches("\\d{1,6}")
        ? Integer.parseInt(text(key))
        : duration(key, Duration.ZERO).toMillis() / 1000.0;
  }

  private static int whole(Config config, String key, int least, int most) {
    double value = within(config.getDouble(key), least, most);
    require(value == Math.rint(value));
    return (int) value;
  }

  private static double within(double value, double least, double most) {
    require(value >= least && value <= most);
    return value;
  }

  private static String plain(double value) {
    return value == Math.rint(value) ? String.valueOf((long) value) : String.valueOf(value);
  }
}
