/**
 * Writes and reads the Parquet files of a run's tables, as Spark would. A query for each table
 * costs more than a small city's rows do.
 */
@Internal
@NullMarked
package io.linkcov.jobs.store.parquet;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
