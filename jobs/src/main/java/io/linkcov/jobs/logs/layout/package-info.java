/**
 * Which column of a file means what.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.logs.bytes}, {@code
 * jobs.logs.time}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.layout;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
