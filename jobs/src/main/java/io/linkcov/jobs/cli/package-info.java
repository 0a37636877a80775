/** The jar's entry point, which turns arguments into a command and failures into an exit status. */
@Internal
@NullMarked
package io.linkcov.jobs.cli;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
