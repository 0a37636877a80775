/** The commands: their own flags, their help, and what they print. */
@Internal
@NullMarked
package io.linkcov.jobs.cli.commands;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
