/** One fit: what it is given, and the rows that it gives. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.fit;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
