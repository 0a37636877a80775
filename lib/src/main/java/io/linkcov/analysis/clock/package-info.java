/** The clock: the part of each link's time that repeats every day at the same hour. */
@NullMarked
package io.linkcov.analysis.clock;

import org.jspecify.annotations.NullMarked;
