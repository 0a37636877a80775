/** What all reports share: their folder of pages, assets and data, and the forms of that data. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.site;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
