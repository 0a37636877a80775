/** What the buses ahead say of a link: their recent surprises, and how much those are worth. */
@Internal
@NullMarked
package io.linkcov.analysis.traffic;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
