/** Gets at a file's bytes through compression and archives, and tells their encoding. */
@Internal
@NullMarked
package io.linkcov.jobs.input.bytes;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
