/**
 * The account of what became of a log's rows: each kind of dirt is a counted notice.
 *
 * <p>It imports no other linkcov package.
 */
@Internal
@NullMarked
package io.linkcov.notice;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
