/** The data of the city's page and map. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.city;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
