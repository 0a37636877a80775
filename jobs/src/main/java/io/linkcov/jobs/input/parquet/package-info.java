/** What Parquet's specification allows and Spark's copy of its library leaves to the caller. */
@Internal
@NullMarked
package io.linkcov.jobs.input.parquet;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
