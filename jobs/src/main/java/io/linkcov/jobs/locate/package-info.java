/**
 * The stage that turns GPS positions into trips with times at stops.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.spark}, {@code
 * jobs.settings}, {@code jobs.store}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.locate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
