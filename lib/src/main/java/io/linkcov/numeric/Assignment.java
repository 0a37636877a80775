package io.linkcov.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives each row of a matrix a column of its own, at the least total cost: the Hungarian method
 * (Kuhn 1955).
 */
public final class Assignment {
  private Assignment() {}

  /** Each row's column. Some assignment must have a finite cost. */
  public static int[] cheapest(double[][] costs, int columns) {
    double[] rowPrice = new double[costs.length];
    double[] columnPrice = new double[columns + 1];
    // One more column holds the row that is being placed.
    int[] rowOf = new int[columns + 1];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < costs.length; row++) {
      rowOf[columns] = row;
      double[] slack = new double[columns];
      Arrays.fill(slack, Double.POSITIVE_INFINITY);
      int[] via = new int[columns];
      boolean[] reached = new boolean[columns + 1];
      int column = columns;
      while (rowOf[column] >= 0) {
        reached[column] = true;
        int from = rowOf[column];
        int next = -1;
        for (int other = 0; other < columns; other++) {
          double reduced = costs[from][other] - rowPrice[from] - columnPrice[other];
          if (!reached[other] && reduced < slack[other]) {
            slack[other] = reduced;
            via[other] = column;
          }
          next = !reached[other] && (next < 0 || slack[other] < slack[next]) ? other : next;
        }
        double step = slack[next];
        for (int other = 0; other <= columns; other++) {
          if (reached[other]) {
            rowPrice[rowOf[other]] += step;
            columnPrice[other] -= step;
          } else {
            slack[other] -= step;
          }
        }
        column = next;
      }
      for (; column != columns; column = via[column]) {
        rowOf[column] = rowOf[via[column]];
      }
    }
    int[] columnOf = new int[costs.length];
    IntStream.range(0, columns)
        .filter(column -> rowOf[column] >= 0)
        .forEach(column -> columnOf[rowOf[column]] = column);
    return columnOf;
  }
}
