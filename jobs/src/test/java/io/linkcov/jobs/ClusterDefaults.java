package io.linkcov.jobs;

import java.util.List;
import java.util.stream.Stream;

/** Settings that a cluster may give every job. None of them may change a number. */
public final class ClusterDefaults {
  public static final List<String> AWKWARD =
      flags(
          "spark.serializer=org.apache.spark.serializer.KryoSerializer",
          "spark.kryo.registrationRequired=true",
          "spark.speculation=true",
          "spark.speculation.multiplier=1",
          "spark.speculation.quantile=0.1",
          "spark.sql.ansi.enabled=true",
          "spark.sql.caseSensitive=true",
          "spark.sql.session.timeZone=Pacific/Kiritimati",
          "spark.sql.timestampType=TIMESTAMP_NTZ",
          "spark.sql.sources.partitionOverwriteMode=dynamic",
          "spark.sql.parquet.outputTimestampType=INT96",
          "spark.sql.parquet.writeLegacyFormat=true",
          "spark.sql.parser.escapedStringLiterals=true",
          "spark.sql.legacy.timeParserPolicy=LEGACY",
          "spark.sql.files.ignoreCorruptFiles=true");

  private ClusterDefaults() {}

  /** Each {@code KEY=VALUE} as a flag of the launcher. */
  public static List<String> flags(String... settings) {
    return Stream.of(settings).map(setting -> "--conf=" + setting).toList();
  }
}
