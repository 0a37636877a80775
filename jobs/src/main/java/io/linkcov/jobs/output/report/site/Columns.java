package io.linkcov.jobs.output.report.site;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Rows of numbers, kept by column so that a file names each column once. */
public final class Columns {
  private final List<Part.Measure> measures;
  private final Map<String, Integer> places = new HashMap<>();

  /** Each measure's 10^decimals. */
  private final long[] scales;

  /** Row after row, times their scales and rounded. NaN stands for null. */
  private double[] scaled = new double[0];

  private int rows;

  public Columns(Part part) {
    measures = part.measures();
    measures.forEach(measure -> places.put(measure.name(), places.size()));
    scales =
        measures.stream().mapToLong(measure -> (long) Math.pow(10, measure.decimals())).toArray();
  }

  /** Takes a value for each measure, and NaN for null. */
  public void add(double[] row) {
    int at = rows++ * scales.length;
    if (at == scaled.length) {
      scaled = Arrays.copyOf(scaled, 2 * at + scales.length);
    }
    for (int column = 0; column < scales.length; column++) {
      scaled[at + column] =
          Double.isFinite(row[column])
              ? round(measures.get(column), row[column] * scales[column])
              : Double.NaN;
    }
  }

  public int rows() {
    return rows;
  }

  /** NaN where the table has null. */
  public double get(String name, int row) {
    int column = Objects.requireNonNull(places.get(name));
    return scaled[row * scales.length + column] / scales[column];
  }

  /** Written digit by digit, since Java's own way with a double is most of a report's time. */
  @JsonValue
  @JsonRawValue
  String json() {
    StringBuilder json = new StringBuilder("{");
    for (int column = 0; column < scales.length; column++) {
      json.append(column == 0 ? "\"" : ",\"").append(measures.get(column).name()).append("\":[");
      for (int row = 0; row < rows; row++) {
        append(
            json.append(row == 0 ? "" : ","), scaled[row * scales.length + column], scales[column]);
      }
      json.append(']');
    }
    return json.append('}').toString();
  }

  private static void append(StringBuilder json, double scaled, long scale) {
    if (Double.isNaN(scaled)) {
      json.append("null");
      return;
    }
    long size = (long) Math.abs(scaled);
    json.append(scaled < 0 ? "-" : "").append(size / scale);
    long rest = size % scale;
    json.append(rest > 0 ? "." : "");
    for (long unit = scale / 10; rest > 0; rest %= unit, unit /= 10) {
      json.append((char) ('0' + rest / unit));
    }
  }

  /** A chance of 0.948 must not pass for 95%. */
  private static double round(Part.Measure measure, double value) {
    return measure.name().startsWith("chance") ? Math.floor(value + 1e-9) : Math.rint(value);
  }
}
