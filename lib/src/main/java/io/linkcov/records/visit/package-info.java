/** What a log says: a bus at a stop, and the trips that such visits make up. */
@Internal
@NullMarked
package io.linkcov.records.visit;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
