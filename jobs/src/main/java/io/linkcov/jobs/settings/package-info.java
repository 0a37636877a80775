/**
 * The settings of {@code conf/linkcov.conf}: how they are overridden, checked and typed.
 *
 * <p>It may import the library, and {@code jobs.terminal}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.settings;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
