/** The paper's three experiments. */
@Internal
@NullMarked
package io.linkcov.jobs.paper;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
