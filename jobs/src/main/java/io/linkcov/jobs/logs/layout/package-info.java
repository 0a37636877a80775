/**
 * The known layouts of a log, and which column of a file means what.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.settings}, {@code
 * jobs.logs.container}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.layout;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
