/** The stage that turns GPS positions into trips with times at stops. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.locate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
