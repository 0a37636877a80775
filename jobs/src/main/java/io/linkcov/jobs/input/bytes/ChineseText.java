package io.linkcov.jobs.input.bytes;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells GBK and Big5. Nearly any two high bytes are some Chinese character, so being valid proves
 * nothing: the text must have the characters that stop names are made of.
 */
final class ChineseText {
  private static final String OF_PLACES =
      "站路街口村桥橋东東西南北中大小新门門场場园園区區市县縣镇鎮乡鄉里巷道山河湖江海港湾灣学學校院医醫公交车車火总總广廣州京城家庄莊心国國民人华華安平和文化花天上下前后後一二三四五高工业業厂廠局所店馆館楼樓宫宮寺庙廟台臺捷运運线線号號府政商金龙龍林水石田头頭社明光长長兴興";

  /**
   * The list is under 4% of the everyday characters, so other text seldom reaches this share by
   * chance, while most stop names end in one of them.
   */
  private static final double LEAST_SHARE = 0.2;

  private static final int LEAST_DISTINCT = 2;

  /** Names have the odd rare character. */
  private static final double MOSTLY = 0.9;

  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset BIG5 = Charset.forName("x-windows-950");

  private ChineseText() {}

  static List<Charset> encodingsOf(byte[] sample) {
    List<Charset> found = new ArrayList<>();
    if (!alphabetic(sample) && !korean(sample)) {
      if (everyday(sample, 0xf7, 0xa1) && namesPlaces(new String(sample, GBK))) {
        found.add(GBK);
      }
      if (everyday(sample, 0xc6, 0x40) && namesPlaces(new String(sample, BIG5))) {
        found.add(BIG5);
      }
    }
    return found;
  }

  /** Cyrillic, Greek, Hebrew and Arabic code pages keep their letters from 0xC0 up. */
  private static boolean alphabetic(byte[] sample) {
    int[] high =
        IntStream.range(0, sample.length).map(i -> sample[i] & 0xff).filter(b -> b > 127).toArray();
    return Arrays.stream(high).filter(b -> b >= 0xc0).count() > MOSTLY * high.length;
  }

  private static boolean korean(byte[] sample) {
    return new String(sample, Charset.forName("EUC-KR"))
        .chars()
        .allMatch(c -> c < 128 || Character.UnicodeScript.of(c) == Character.UnicodeScript.HANGUL);
  }

  private static boolean namesPlaces(String text) {
    int[] all = text.chars().filter(c -> c > 127).toArray();
    int[] usual = Arrays.stream(all).filter(c -> OF_PLACES.indexOf(c) >= 0).toArray();
    return text.indexOf('\uFFFD') < 0
        && usual.length >= LEAST_SHARE * all.length
        && Arrays.stream(usual).distinct().count() >= LEAST_DISTINCT;
  }

  /** Whether the pairs of bytes lie in the encoding's block of everyday characters. */
  private static boolean everyday(byte[] sample, int lastLead, int firstTrail) {
    int pairs = 0;
    int common = 0;
    int i = 0;
    while (i + 1 < sample.length) {
      int lead = sample[i++] & 0xff;
      if (lead > 127) {
        int trail = sample[i++] & 0xff;
        pairs++;
        common += lead >= 0xa1 && lead <= lastLead && trail >= firstTrail ? 1 : 0;
      }
    }
    return common >= MOSTLY * pairs;
  }
}
