/** The flags that several commands share, and the context that they are read in. */
@Internal
@NullMarked
package io.linkcov.jobs.cli.flags;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
