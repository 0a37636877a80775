/** The commands: their flags, their help, and what they print. */
@Internal
@NullMarked
package io.linkcov.jobs.cli;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
