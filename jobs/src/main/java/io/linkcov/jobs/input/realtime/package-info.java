/** GTFS-Realtime's messages as rows, whether protobuf, JSON or Parquet holds them. */
@Internal
@NullMarked
package io.linkcov.jobs.input.realtime;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
