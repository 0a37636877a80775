/** The settings of {@code conf/linkcov.conf}: how they are overridden, checked and typed. */
@Internal
@NullMarked
package io.linkcov.jobs.platform.settings;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
