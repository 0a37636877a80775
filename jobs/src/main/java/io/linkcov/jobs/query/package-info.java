/** Spark SQL over a run, printed for people, spreadsheets or programs. */
@Internal
@NullMarked
package io.linkcov.jobs.query;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
