package io.linkcov.model.sweep;

import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A draw of the Σ of equation 3, held as the lower-triangular T with Σ⁻¹ = TᵀT in some order of the
 * links. Row i of T is link i's regression on those before it. Each other form is worked out once,
 * when first needed.
 */
final class Covariance implements Serializable {
  private static final long serialVersionUID = 1;

  final LinkOrder order;
  final double[][] rows;

  private transient double @Nullable [][] matrix;
  private transient @Nullable Map<Layout, double[][]> precisions;

  Covariance(LinkOrder order, double[][] rows) {
    this.order = order;
    this.rows = rows;
  }

  /** Σ, in the route's order. */
  synchronized double[][] matrix() {
    if (matrix == null) {
      matrix = order.restore(Triangles.timesTranspose(Triangles.inverse(rows)));
    }
    return matrix;
  }

  /** (GΣGᵀ)⁻¹. That of the leading links needs only T's leading rows. */
  synchronized double[][] precision(Layout layout) {
    if (precisions == null) {
      precisions = new HashMap<>();
    }
    return precisions.computeIfAbsent(
        layout,
        spans ->
            order.leads(spans)
                ? order.restore(Triangles.transposeTimes(rows, spans.size()))
                : Triangles.precision(Triangles.cholesky(spans.sandwich(matrix()))));
  }

  /** T⁻¹z in the route's order, which is a draw from N(0, Σ) where z is standard normal. */
  double[] colour(double[] white) {
    Triangles.forward(rows, white);
    return order.restore(white);
  }
}
