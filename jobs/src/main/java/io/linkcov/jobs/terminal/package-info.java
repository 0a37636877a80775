/**
 * What a user reads: messages, errors, and tables of text.
 *
 * <p>It may import the library.
 */
@Internal
@NullMarked
package io.linkcov.jobs.terminal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
