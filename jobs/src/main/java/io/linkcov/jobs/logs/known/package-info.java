/**
 * The known layouts of a log: one file each, listed in Layouts.
 *
 * <p>It may import the library, and {@code jobs.logs.layout}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.known;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
