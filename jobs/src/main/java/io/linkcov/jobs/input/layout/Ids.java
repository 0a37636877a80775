package io.linkcov.jobs.input.layout;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * What other programs do to ids. Logs and feeds are mended alike, so that their ids still match.
 */
public final class Ids {
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d\\d");

  /** NA and the like can be real ids. */
  private static final Set<String> NONE = Set.of("NULL", "null", "\\N");

  private Ids() {}

  /**
   * Whether a spreadsheet has turned it into a number like 4.9E+11, and so made one id of several.
   */
  public static boolean rounded(String id) {
    return id.indexOf('+') >= 0 && ROUNDED.matcher(id).matches();
  }

  public static boolean absent(String text) {
    return text.length() <= 4 && NONE.contains(text);
  }

  /**
   * pandas writes 7 as 7.0 in any file where the column has a gap, which would make it two routes.
   */
  public static String withoutPoint(String text) {
    return text.endsWith(".0") && text.matches("(0|[1-9]\\d*)\\.0")
        ? text.substring(0, text.length() - 2)
        : text;
  }
}
