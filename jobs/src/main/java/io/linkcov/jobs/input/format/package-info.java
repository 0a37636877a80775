/** Works out which tables a file holds, and how each is to be read. */
@Internal
@NullMarked
package io.linkcov.jobs.input.format;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
