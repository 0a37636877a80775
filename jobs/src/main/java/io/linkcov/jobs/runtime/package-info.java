/** What every job stands on: the session, files, the terminal and the user's errors. */
@Internal
@NullMarked
package io.linkcov.jobs.runtime;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
