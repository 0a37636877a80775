package io.linkcov.jobs.output.report.site;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of numbers, kept by column so that a file names each column once. */
public final class Columns {
  private final List<Part.Measure> measures;
  private final Map<String, List<@Nullable Number>> byName = new LinkedHashMap<>();

  public Columns(Part part) {
    measures = part.measures();
    measures.forEach(measure -> byName.put(measure.name(), new ArrayList<>()));
  }

  public void add(List<Double> row) {
    for (int i = 0; i < measures.size(); i++) {
      Part.Measure measure = measures.get(i);
      column(measure.name()).add(Rounded.of(row.get(i), measure.decimals()));
    }
  }

  public int rows() {
    return column(measures.get(0).name()).size();
  }

  /** NaN where the table has null. */
  public double get(String name, int row) {
    Number value = column(name).get(row);
    return value == null ? Double.NaN : value.doubleValue();
  }

  private List<@Nullable Number> column(String name) {
    return Objects.requireNonNull(byName.get(name));
  }

  @JsonValue
  Map<String, List<@Nullable Number>> byName() {
    return byName;
  }
}
