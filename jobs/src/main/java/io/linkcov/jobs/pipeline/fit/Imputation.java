package io.linkcov.jobs.pipeline.fit;

import java.util.Locale;

/** Where a sweep's per-bus step runs. */
public enum Imputation {
  LOCAL,
  DISTRIBUTED,
  AUTO;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
