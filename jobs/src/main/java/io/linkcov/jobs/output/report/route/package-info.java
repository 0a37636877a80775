/** The data of a route's page: one file for each pattern and day type. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.route;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
