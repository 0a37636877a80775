package io.linkcov.model.sweep;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which sums of links a trip measures: the paper's alignment matrix G of equations 1 and 8. Row i
 * adds the links first(i) to last(i), counted from 0.
 */
public final class Layout implements Comparable<Layout>, Serializable {
  private static final long serialVersionUID = 1;

  private final int[] first;
  private final int[] last;
  private final boolean ragged;
  private final int hash;

  public Layout(int[] first, int[] last) {
    this.first = first;
    this.last = last;
    ragged = !Arrays.equals(first, last);
    hash = 31 * Arrays.hashCode(first) + Arrays.hashCode(last);
  }

  /** Each link from one to another, measured alone. */
  static Layout stretch(int from, int to) {
    int[] links = IntStream.rangeClosed(from, to).toArray();
    return new Layout(links, links);
  }

  public int size() {
    return first.length;
  }

  public int first(int row) {
    return first[row];
  }

  public int last(int row) {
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
        .filter(link -> !endsAt(link))
        .toArray();
  }

  /** Whether a link is the last of some row. */
  boolean endsAt(int link) {
    return Arrays.binarySearch(last, link) >= 0;
  }

  boolean measuresAlone(int link) {
    int row = Arrays.binarySearch(last, link);
    return row >= 0 && first[row] == link;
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
    times(vector, sums, size());
    return sums;
  }

  /** GΣGᵀ, on and below the diagonal. */
  double[][] sandwich(double[][] symmetric) {
    return sandwich(symmetric, Triangles.lower(size()));
  }

  /** The same, written over a triangle. */
  double[][] sandwich(double[][] symmetric, double[][] product) {
    for (int i = 0; i < size(); i++) {
      double[] row = symmetric[last[i]];
      if (first[i] < last[i]) {
        row = row.clone();
        for (int link = first[i]; link < last[i]; link++) {
          Loops.add(row, row.length, 1, symmetric[link]);
        }
      }
      times(row, product[i], i + 1);
    }
    return product;
  }

  private void times(double[] vector, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = vector[last[i]];
    }
    for (int i = 0; ragged && i < rows; i++) {
      for (int link = first[i]; link < last[i]; link++) {
        out[i] += vector[link];
      }
    }
  }

  /** Adds Gᵀv to a vector by link. */
  void spread(double[] bySpan, double[] byLink) {
    spread(bySpan, 1, size(), byLink);
  }

  /**
   * Adds weight · GᵀAG to the lower triangle of a matrix by link. It may spill above the diagonal.
   */
  void spread(double[][] symmetric, double weight, double[][] byLink) {
    for (int i = 0; i < size(); i++) {
      for (int link = first[i]; link <= last[i]; link++) {
        spread(symmetric[i], weight, i + 1, byLink[link]);
      }
    }
  }

  private void spread(double[] bySpan, double weight, int rows, double[] byLink) {
    for (int i = 0; i < rows; i++) {
      byLink[last[i]] += weight * bySpan[i];
    }
    for (int i = 0; ragged && i < rows; i++) {
      for (int link = first[i]; link < last[i]; link++) {
        byLink[link] += weight * bySpan[i];
      }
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
    return hash;
  }
}
