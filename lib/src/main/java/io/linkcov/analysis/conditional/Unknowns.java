package io.linkcov.analysis.conditional;

import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/**
 * The links that some spans leave unmeasured, under one draw of μ and Σ. As in the sampler, a trip
 * is x = x₀ + Nw: x₀ puts each span's time on its last link, and w has the precision NᵀΣ⁻¹N.
 */
public final class Unknowns {
  /** One draw, with Σ⁻¹ and Σ⁻¹μ worked out for all trips. Links count from 0. */
  public record Draw(double[][] precision, double[] pull) {
    public static Draw of(Vector mean, Matrix covariance) {
      int links = mean.size();
      double[][] precision = Triangles.precision(Triangles.cholesky(Symmetric.rows(covariance)));
      return new Draw(precision, Loops.combine(mean.toArray(), precision, links));
    }
  }

  private static final int NONE = -1;

  private final Draw draw;

  /** Each column of N adds to one link, and takes from the last link of its span, if it has one. */
  private final int[] adds;

  private final int[] takes;
  private final double[][] covarianceOfW;

  public Unknowns(Draw draw, List<Span> spans) {
    this.draw = draw;
    int[] lastOfSpan = new int[draw.pull.length];
    Arrays.fill(lastOfSpan, NONE);
    spans.forEach(
        span ->
            Arrays.fill(lastOfSpan, span.firstLink() - 1, span.lastLink(), span.lastLink() - 1));
    adds = IntStream.range(0, lastOfSpan.length).filter(link -> lastOfSpan[link] != link).toArray();
    takes = Arrays.stream(adds).map(link -> lastOfSpan[link]).toArray();
    double[][] precision = Triangles.lower(adds.length);
    for (int i = 0; i < adds.length; i++) {
      for (int j = 0; j <= i; j++) {
        precision[i][j] =
            along(j, draw.precision[adds[i]])
                - (takes[i] == NONE ? 0 : along(j, draw.precision[takes[i]]));
      }
    }
    covarianceOfW = Triangles.precision(Triangles.cholesky(precision));
  }

  private double along(int column, double[] byLink) {
    return byLink[adds[column]] - (takes[column] == NONE ? 0 : byLink[takes[column]]);
  }

  /** Each link's expected time, for a trip with these spans. */
  public double[] means(List<Span> spans) {
    int links = draw.pull.length;
    double[] times = new double[links];
    spans.forEach(span -> times[span.lastLink() - 1] = span.seconds());
    double[] pull = draw.pull.clone();
    Loops.add(pull, links, -1, Loops.combine(times, draw.precision, links));
    double[] onColumns = new double[adds.length];
    Arrays.setAll(onColumns, column -> along(column, pull));
    double[] w = Loops.combine(onColumns, covarianceOfW, adds.length);
    for (int column = 0; column < adds.length; column++) {
      times[adds[column]] += w[column];
      if (takes[column] != NONE) {
        times[takes[column]] -= w[column];
      }
    }
    return times;
  }

  /** Each link's variance, which is zero for one that is measured alone. */
  public double[] variances() {
    double[] variances = new double[draw.pull.length];
    for (int i = 0; i < adds.length; i++) {
      variances[adds[i]] = covarianceOfW[i][i];
      for (int j = 0; takes[i] != NONE && j < adds.length; j++) {
        variances[takes[i]] += takes[j] == takes[i] ? covarianceOfW[i][j] : 0;
      }
    }
    return variances;
  }
}
