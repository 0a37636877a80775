/** Writes stop_visits, and the tables that are counted from it. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.service;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
