package io.linkcov.model;

import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which sums of links a trip measures: the paper's G. Row i adds the links first(i) to last(i),
 * counted from 0.
 */
final class Layout implements Comparable<Layout>, Serializable {
  private static final long serialVersionUID = 1;

  private final int[] first;
  private final int[] last;

  Layout(int[] first, int[] last) {
    this.first = first;
    this.last = last;
  }

  static Layout of(List<Span> spans) {
    return new Layout(
        spans.stream().mapToInt(span -> span.firstLink() - 1).toArray(),
        spans.stream().mapToInt(span -> span.lastLink() - 1).toArray());
  }

  /** Each link from one to another, measured alone. */
  static Layout stretch(int from, int to) {
    int[] links = IntStream.rangeClosed(from, to).toArray();
    return new Layout(links, links);
  }

  int size() {
    return first.length;
  }

  int first(int row) {
    return first[row];
  }

  int last(int row) {
    return last[row];
  }

  int from() {
    return first[0];
  }

  int to() {
    return last[last.length - 1];
  }

  /** The shortest stretch that holds it. */
  Layout hull() {
    return stretch(from(), to());
  }

  boolean isStretch() {
    return size() == to() - from() + 1;
  }

  /** Whether this is a stretch, and the other lies in it. */
  boolean holds(Layout other) {
    return isStretch() && from() <= other.from() && other.to() <= to();
  }

  /** The links of a stretch that these rows leave unknown: all but the last link of each row. */
  int[] unknownIn(Layout stretch) {
    return IntStream.rangeClosed(stretch.from(), stretch.to())
        .filter(link -> Arrays.binarySearch(last, link) < 0)
        .toArray();
  }

  /** Whether a link is part of some row. */
  boolean covers(int link) {
    int row = Arrays.binarySearch(first, link);
    return row >= 0 || (row < -1 && link <= last[-row - 2]);
  }

  /** These rows, and then one for each given link. */
  Layout followedBy(int[] links) {
    return new Layout(
        IntStream.concat(Arrays.stream(first), Arrays.stream(links)).toArray(),
        IntStream.concat(Arrays.stream(last), Arrays.stream(links)).toArray());
  }

  /** Gv. */
  double[] times(double[] vector) {
    double[] sums = new double[size()];
    addTimes(vector, sums, size());
    return sums;
  }

  /** GΣGᵀ, on and below the diagonal. */
  double[][] sandwich(double[][] symmetric) {
    double[][] product = Triangles.lower(size());
    for (int i = 0; i < size(); i++) {
      for (int link = first[i]; link <= last[i]; link++) {
        addTimes(symmetric[link], product[i], i + 1);
      }
    }
    return product;
  }

  private void addTimes(double[] vector, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double sum = vector[last[i]];
      for (int link = first[i]; link < last[i]; link++) {
        sum += vector[link];
      }
      out[i] += sum;
    }
  }

  @Override
  public int compareTo(Layout other) {
    int order = Arrays.compare(first, other.first);
    return order != 0 ? order : Arrays.compare(last, other.last);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layout that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(first) + Arrays.hashCode(last);
  }
}
