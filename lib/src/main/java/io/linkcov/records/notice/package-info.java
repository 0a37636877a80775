/** The account of what became of a log's rows: each kind of dirt is a counted notice. */
@Internal
@NullMarked
package io.linkcov.records.notice;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
