package io.linkcov.jobs.platform.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.Map;

/**
 * A run records every setting, the defaults too. Those of the first release must not outlive it
 * when such a run is fitted again, since its prior made the intervals of the means too narrow.
 */
final class FirstReleaseDefaults {
  private static final Map<String, Integer> CHANGED =
      Map.of("prior.mean-weight", 10, "fits.min-trips", 10, "sampler.burn-in", 50);

  private FirstReleaseDefaults() {}

  /**
   * The first release's {@code paper.conf} names no prior, since the paper's was the default then.
   * A copy of it still means the paper's model.
   */
  static Config withPapersPrior(Config file) {
    boolean ofPaper =
        has(file, "borrow.share-mean", true)
            && has(file, "wild-times.set-aside", false)
            && !file.hasPath("prior.pool");
    return ofPaper ? file.withFallback(Overrides.paper().config().withOnlyPath("prior")) : file;
  }

  private static boolean has(Config config, String key, boolean value) {
    return config.hasPath(key) && config.getAnyRef(key).equals(value);
  }

  /** Leaves them out of a run's settings. A run of the paper's model stays the paper's. */
  static Config removed(Config recorded) {
    if (recorded.hasPath("prior.pool")) {
      return recorded;
    }
    if (recorded.hasPath("borrow.share-mean") && recorded.getBoolean("borrow.share-mean")) {
      return recorded.withValue("prior.pool", ConfigValueFactory.fromAnyRef(false));
    }
    Config kept = recorded;
    for (Map.Entry<String, Integer> setting : CHANGED.entrySet()) {
      if (recorded.hasPath(setting.getKey())
          && recorded.getDouble(setting.getKey()) == setting.getValue()) {
        kept = kept.withoutPath(setting.getKey());
      }
    }
    return kept;
  }
}
