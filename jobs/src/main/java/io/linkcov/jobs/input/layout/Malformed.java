package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.platform.terminal.Text;

/** Why a row is malformed. It is thrown for many rows of a bad file, so it has no stack trace. */
public final class Malformed extends Exception {
  private static final long serialVersionUID = 1;

  public Malformed(String reason) {
    super(reason, null, false, false);
  }

  /** In a log of taps a shifted cell may be a card's number, which is never shown. */
  public static Malformed value(Mapping mapping, Field field, String[] cells, String reason) {
    boolean cards =
        mapping.header().stream().anyMatch(name -> Mapping.normalise(name).contains("card"));
    String value = cards ? "" : " " + Text.quote(mapping.of(field, cells));
    return new Malformed(mapping.name(field) + value + " " + reason);
  }
}
