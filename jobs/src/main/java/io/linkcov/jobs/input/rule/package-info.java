/**
 * The rules that set a row, or one of its times, aside before it is read. Each is listed in
 * RowRules.
 */
@Internal
@NullMarked
package io.linkcov.jobs.input.rule;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
