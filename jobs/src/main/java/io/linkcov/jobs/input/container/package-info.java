/** Gets rows of text out of CSV, JSON, Excel and Parquet. Each format is listed in Containers. */
@Internal
@NullMarked
package io.linkcov.jobs.input.container;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
