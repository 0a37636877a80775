/** What readers get from a published run: its report, and answers to their queries. */
@Internal
@NullMarked
package io.linkcov.jobs.output;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
