/** What the report shows of the service that was run: its dates, headways and costliest streets. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.service;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
