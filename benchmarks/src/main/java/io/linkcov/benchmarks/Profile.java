package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Where a command's Java code spends its time, from a flight recording. */
final class Profile {
  static final String RECORD =
      "-XX:StartFlightRecording=filename=profile.jfr,settings=profile"
          + " -XX:FlightRecorderOptions=stackdepth=200";

  /** A sample counts for the first part that has a method on its stack. */
  private enum Part {
    POOL("pooling: street times, priors and the buses ahead", "PooledPattern.of"),
    SUMMARIES("shrinkage, journey times, forecast models and the other summaries", "FitTables.of"),
    DIAGNOSTICS("R-hat, effective sizes and quantiles", "Convergence."),
    BLOCKS("imputing trips one by one", "TripBlock.impute"),
    COHORTS("imputing cohorts", "Chain.extend"),
    PARAMETERS("drawing μ and Σ, and keeping the draws", "Fit.sweep"),
    REST("Spark: reading, shuffling, writing the tables and the report", "");

    private final String title;
    private final String method;

    Part(String title, String method) {
      this.title = title;
      this.method = method;
    }
  }

  private Profile() {}

  static void print(Path recording) throws IOException {
    Map<Part, Integer> samples = new EnumMap<>(Part.class);
    try (RecordingFile events = new RecordingFile(recording)) {
      while (events.hasMoreEvents()) {
        RecordedEvent event = events.readEvent();
        if (event.getEventType().getName().equals("jdk.ExecutionSample")) {
          samples.merge(partOf(event.getStackTrace().getFrames()), 1, Integer::sum);
        }
      }
    }
    double total = samples.values().stream().mapToInt(count -> count).sum();
    Bench.header("part of `estimate`", "share of the samples");
    samples.forEach((part, count) -> Bench.row("| %s | %.0f%% |", part.title, 100 * count / total));
  }

  private static Part partOf(List<RecordedFrame> stack) {
    String methods =
        stack.stream()
            .map(frame -> frame.getMethod().getType().getName() + "." + frame.getMethod().getName())
            .collect(Collectors.joining(" "));
    return Arrays.stream(Part.values())
        .filter(part -> methods.contains("." + part.method))
        .findFirst()
        .orElse(Part.REST);
  }
}
