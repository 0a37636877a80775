/** What every job stands on: settings, Spark, files and the terminal. */
@Internal
@NullMarked
package io.linkcov.jobs.platform;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
