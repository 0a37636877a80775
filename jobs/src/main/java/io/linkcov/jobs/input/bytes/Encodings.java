package io.linkcov.jobs.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a file's encoding. General detectors guess even from a few stop names. This one answers
 * only where the bytes are everyday text in exactly one encoding.
 */
public final class Encodings {
  /** Random bytes have 3.5% of the control characters before the tab. */
  private static final double MOST_CONTROLS = 0.01;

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
    List<Charset> fitting = new ArrayList<>(ChineseText.encodingsOf(sample));
    if (WesternText.fits(sample)) {
      fitting.add(WesternText.CHARSET);
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    // No code page makes text of control characters.
    if (IntStream.range(0, scan.head().length)
            .filter(i -> scan.head()[i] >= 0 && scan.head()[i] < '\t')
            .count()
        > MOST_CONTROLS * scan.head().length) {
      throw new UserError(
          file
              + " is no text, and of no format that linkcov reads. Save it as CSV or Parquet, or"
              + " move it out of the input.");
    }
    throw new UserError(
        Text.format(
            "%s:%d: the text is not UTF-8, and its encoding cannot be told. Say which: --set"
                + " logs.encoding=windows-1252 (or windows-1250, windows-1251, windows-1254, GBK,"
                + " Big5, ...)",
            file, scan.firstNonAscii()));
  }

  /** Whether the bytes are UTF-8 without a fault. */
  public static boolean soundUtf8(ByteScan scan) {
    return new String(scan.nonAscii(), UTF_8).indexOf('\uFFFD') < 0;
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
}
