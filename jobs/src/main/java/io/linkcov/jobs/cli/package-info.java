/**
 * The jar's entry point, which turns arguments into a command and failures into an exit status.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.spark}, {@code jobs.store},
 * {@code jobs.cli.flags}, {@code jobs.cli.commands}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.cli;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
