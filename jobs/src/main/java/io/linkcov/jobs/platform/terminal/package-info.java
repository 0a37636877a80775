/** What a user reads: messages, errors, and tables of text. */
@Internal
@NullMarked
package io.linkcov.jobs.platform.terminal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
