package io.linkcov.jobs.input.container;

import java.util.List;
import java.util.function.ToIntFunction;

/**
 * How to find a table in a file.
 *
 * @param encoding the user's, or empty to tell it from the bytes
 * @param prefersUtf8 whether sound UTF-8 is taken as such, however little of it there is
 * @param mostBytes how far to look for the encoding and for JSON's keys
 * @param fit how much a row looks like the wanted header, up to {@link #FITS}
 */
public record Search(
    String encoding, boolean prefersUtf8, long mostBytes, ToIntFunction<List<String>> fit) {
  public static final int FITS = Integer.MAX_VALUE;

  /** A report may have a title and notes above its header. */
  static final int HEADER_LINES = 50;
}
