/** Spark and I/O. The commands, settings and tables are the contract here, not the classes. */
@Internal
@NullMarked
package io.linkcov.jobs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
