package io.linkcov.jobs.input.bytes;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Tells Windows-1252 from the code pages that put other letters on the same bytes. Read as 1252,
 * Turkish or Czech has accents that no one western language has, or has them in the wrong places.
 */
final class WesternText {
  static final Charset CHARSET = Charset.forName("windows-1252");

  /** Languages that share a country, and so a log, share a line. */
  private static final List<String> ALPHABETS =
      List.of(
          "àâçéèêëîïôùûüœäößìò", // French, German, Dutch and Italian
          "áéíóúüñç", // Spanish
          "àçéèíïòóúüñ", // Catalan
          "áàâãçéêíóôõúü", // Portuguese
          "åäöéü", // Swedish and Finnish
          "æøåéü"); // Danish and Norwegian

  /** Marks that stand where other code pages have letters, unless they are inside a word. */
  private static final Pattern MARKS =
      Pattern.compile("[’´·\u00a0]|(?<!\\p{L})[–—«»“”°€£§]|[–—«»“”°€£§ºª](?!\\p{L})");

  /** Spellings that the western languages do not have. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "[^\\x00-\\x7f]{3}|[ìò]\\p{L}{2}|õ(?!e)|ç(?![aouàãõáâôóú]|\\P{L})|ã(?![oes]|\\P{L})|ù\\p{L}"
              + "|î(?![tlnmc])|â(?![tmncgpqblr])|û(?![tlrcn]|\\P{L})"
              + "|(?<!\\p{L})è\\p{L}|è[aeiou]|(?<!\\p{L})(?![àèéå]\\s)[^\\x00-\\x7f]+(?!\\p{L})");

  private WesternText() {}

  static boolean fits(byte[] sample) {
    String text =
        MARKS.matcher(new String(sample, CHARSET)).replaceAll(" ").toLowerCase(Locale.ROOT);
    return !FOREIGN.matcher(text).find()
        && ALPHABETS.stream()
            .anyMatch(letters -> text.chars().allMatch(c -> c < 128 || letters.indexOf(c) >= 0));
  }
}
