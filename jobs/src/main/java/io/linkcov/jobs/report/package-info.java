/** The static HTML reports. Java writes their data, and the pages among the resources draw it. */
@Internal
@NullMarked
package io.linkcov.jobs.report;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
