package io.linkcov.jobs.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells a file's encoding. */
public final class Encodings {
  /** Random bytes have 3.5% of the control characters before the tab. */
  private static final double MOST_CONTROLS = 0.01;

  /** The detector waits for about this many bytes before it trusts a Chinese encoding. */
  private static final int DETECTOR_BYTES = 4096;

  private Encodings() {}

  /** A byte-order mark wins, then the user's setting, and then the detector. */
  public static Charset of(ByteScan scan, String setting, String file) {
    String marked = UniversalDetector.detectCharsetFromBOM(scan.head());
    // The detector misses UTF-16 without a mark, whose header has a zero in every other byte.
    String start = HexFormat.of().formatHex(scan.head(), 0, Math.min(scan.head().length, 8));
    if (marked != null || start.matches("(?!00)(..00){4}|(?!0000)(00..){4}")) {
      return marked != null
          ? Charset.forName(marked)
          : start.startsWith("00") ? UTF_16BE : UTF_16LE;
    }
    byte[] sample = scan.nonAscii();
    String asUtf8 = new String(sample, UTF_8);
    long damaged = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    long sound = asUtf8.chars().filter(c -> c > 127).count() - damaged;
    // Longer text in another encoding is never valid UTF-8, so an input may mix the two.
    if (!setting.isEmpty() && (damaged > 0 || sound < 20)) {
      return Charset.forName(setting);
    }
    // A few damaged bytes cost their own rows, and do not make the file one of another encoding.
    if (sound >= 4 * damaged) {
      return UTF_8;
    }
    if (IntStream.range(0, scan.head().length)
            .filter(i -> scan.head()[i] >= 0 && scan.head()[i] < '\t')
            .count()
        > MOST_CONTROLS * scan.head().length) {
      throw new UserError(
          file
              + " is no text, and of no format that linkcov reads. Save it as CSV or Parquet, or"
              + " move it out of the input.");
    }
    UniversalDetector detector = new UniversalDetector();
    for (int given = 0; given < DETECTOR_BYTES; given += sample.length) {
      detector.handleData(sample);
    }
    detector.dataEnd();
    // It has no opinion on much western text. Windows adds characters of place names to Big5.
    String name = Objects.requireNonNullElse(detector.getDetectedCharset(), "windows-1252");
    return Charset.forName(name.replace("BIG5", "x-windows-950"));
  }

  /** As a user knows it. */
  public static String title(Charset charset) {
    return charset.name().replace("x-windows-950", "Big5");
  }

  /** What the user needs to judge a guess: the cell that depends on it most, as it was read. */
  public static String describeGuess(ByteScan scan, Charset charset) {
    String cell =
        Arrays.stream(new String(scan.nonAscii(), charset).split("[,;|\t\"\n]"))
            .max(
                Comparator.comparingLong(
                    text -> text.chars().filter(c -> c > 127).distinct().count()))
            .orElse("");
    return Text.format(
        "read as %s, which gives %s. If that is garbled, say which: --set"
            + " logs.encoding=windows-1250 (or windows-1251, windows-1254, GBK, Big5, ...)",
        title(charset), Text.quote(cell.strip()));
  }

  /** Whether the bytes are UTF-8 without a fault. */
  public static boolean soundUtf8(ByteScan scan) {
    return new String(scan.nonAscii(), UTF_8).indexOf('\uFFFD') < 0;
  }

  /** Whether a line break is one byte, so that the file can be cut at one. */
  public static boolean cuttable(Charset charset) {
    return !charset.name().matches(".*UTF-(16|32).*|ISO-2022.*");
  }
}
