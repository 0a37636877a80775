/** A table or view of Spark's catalog: its columns as text, and the way to read only some dates. */
@Internal
@NullMarked
package io.linkcov.jobs.input.table;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
