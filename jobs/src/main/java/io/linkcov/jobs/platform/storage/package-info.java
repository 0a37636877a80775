/** Files on any Hadoop file system. */
@Internal
@NullMarked
package io.linkcov.jobs.platform.storage;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
