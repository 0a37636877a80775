/** Which column of a file means what. */
@Internal
@NullMarked
package io.linkcov.jobs.input.layout;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
