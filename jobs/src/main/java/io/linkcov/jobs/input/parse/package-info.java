/** Turns a table's rows into visits, and counts those that it sets aside. */
@Internal
@NullMarked
package io.linkcov.jobs.input.parse;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
