package io.linkcov.records.notice;

import java.io.Serializable;

/** Where a row came from. Lines count from 1, and 0 stands for the whole file. */
public record Origin(String file, long line) implements Comparable<Origin>, Serializable {
  @Override
  public int compareTo(Origin other) {
    int order = file.compareTo(other.file);
    return order != 0 ? order : Long.compare(line, other.line);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
