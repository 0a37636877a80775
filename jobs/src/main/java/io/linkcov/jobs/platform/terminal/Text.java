package io.linkcov.jobs.platform.terminal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Formatter;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Numbers and users' text, as messages show them. */
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  private Text() {}

  public static String format(String template, Object... values) {
    return new Formatter(Locale.ROOT).format(template, values).toString();
  }

  /** "1 trip", "1,204 trips". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** In quotes, cut short, and without anything that a terminal would obey. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]", " ");
  }

  /** The first few, and how many more there are. */
  public static String some(Collection<String> items, int most) {
    String shown = items.stream().limit(most).collect(Collectors.joining(", "));
    return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
  }

  /** The known word that a mistyped one most likely meant. */
  public static String nearest(String word, Collection<String> known) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .sorted()
        .min(
            Comparator.comparingInt(
                other -> other.endsWith("." + word) ? 0 : distance.apply(word, other)))
        .orElse("");
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 100) {
      return whole + " s";
    }
    return whole < 3600
        ? format("%d min %d s", whole / 60, whole % 60)
        : format("%d h %d min", whole / 3600, whole % 3600 / 60);
  }
}
