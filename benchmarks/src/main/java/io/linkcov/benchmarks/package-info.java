/** Speed and memory, each as a ratio within one run. */
@Internal
@NullMarked
package io.linkcov.benchmarks;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
