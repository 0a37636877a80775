/**
 * The rules that set a row, or one of its times, aside before it is read. Each is listed in
 * RowRules.
 *
 * <p>It may import the library, and {@code jobs.settings}, {@code jobs.logs.layout}, {@code
 * jobs.logs.time}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.rule;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
