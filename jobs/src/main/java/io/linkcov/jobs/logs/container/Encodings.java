package io.linkcov.jobs.logs.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells a file's encoding. General detectors guess even from a few stop names. This one answers
 * only where the bytes are everyday text in exactly one encoding.
 */
public final class Encodings {
  /** Names have the odd rare character. */
  private static final double MOSTLY = 0.9;

  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset BIG5 = Charset.forName("x-windows-950");
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private Encodings() {}

  public static Charset of(ByteScan scan, String setting, String file) {
    Optional<Charset> marked = marked(scan.head());
    if (marked.isPresent()) {
      return marked.get();
    }
    byte[] sample = scan.nonAscii();
    String asUtf8 = new String(sample, UTF_8);
    long damaged = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    long sound = asUtf8.chars().filter(c -> c > 127).count() - damaged;
    // Longer text in another encoding is never valid UTF-8, so an input may mix the two.
    if (!setting.isEmpty() && (damaged > 0 || sound < 20)) {
      return Charset.forName(setting);
    }
    if (sound >= 4 * damaged) {
      return UTF_8;
    }
    if (western(sample)) {
      return WESTERN;
    }
    boolean simplified =
        mostlyPairs(sample, GBK, (lead, trail) -> lead >= 0xa1 && lead <= 0xf7 && trail >= 0xa1);
    boolean traditional = mostlyPairs(sample, BIG5, (lead, trail) -> lead >= 0xa1 && lead <= 0xc6);
    if (simplified != traditional) {
      return simplified ? GBK : BIG5;
    }
    throw new UserError(
        Text.format(
            "%s:%d: the text is not UTF-8, and its encoding cannot be told. Say which: --set"
                + " logs.encoding=GBK (or Big5, windows-1252, ...)",
            file, scan.firstNonAscii()));
  }

  /** Whether a line break is one byte, so that the file can be cut at one. */
  public static boolean cuttable(Charset charset) {
    return !charset.name().matches(".*UTF-(16|32).*|ISO-2022.*");
  }

  /** By a byte-order mark, or by the zeros that wide encodings give an ASCII header. */
  private static Optional<Charset> marked(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 8));
    return Stream.of(
            Map.entry("efbbbf.*", "UTF-8"),
            Map.entry("fffe0000.*", "UTF-32LE"),
            Map.entry("0000feff.*", "UTF-32BE"),
            Map.entry("fffe.*|(?!00)(..00){4}", "UTF-16LE"),
            Map.entry("feff.*|(?!0000)(00..){4}", "UTF-16BE"))
        .filter(mark -> start.matches(mark.getKey()))
        .map(mark -> Charset.forName(mark.getValue()))
        .findFirst();
  }

  /** Western European text has its accents one or two at a time, among plain letters. */
  private static boolean western(byte[] sample) {
    String text = new String(sample, WESTERN);
    Matcher runs = Pattern.compile("[^\\x00-\\x7f]+").matcher(text);
    int all = 0;
    int plausible = 0;
    while (runs.find()) {
      all++;
      String run = runs.group();
      boolean inWord = runs.start() > 0 && Character.isLetter(text.charAt(runs.start() - 1));
      if (run.matches("[\\p{L}\\p{Pd}\\p{Pi}\\p{Pf}\\u00a0°·€£§´]")
          || (inWord && run.matches("[à-ÿß]{2}|[À-Þ]{2}"))) {
        plausible++;
      }
    }
    return plausible >= MOSTLY * all;
  }

  private interface Everyday {
    boolean test(int lead, int trail);
  }

  private static boolean mostlyPairs(byte[] sample, Charset charset, Everyday everyday) {
    int pairs = 0;
    int common = 0;
    int i = 0;
    while (i + 1 < sample.length) {
      if (sample[i] < 0) {
        pairs++;
        common += everyday.test(sample[i] & 0xff, sample[i + 1] & 0xff) ? 1 : 0;
        i++;
      }
      i++;
    }
    return common >= MOSTLY * pairs && new String(sample, charset).indexOf('\uFFFD') < 0;
  }
}
