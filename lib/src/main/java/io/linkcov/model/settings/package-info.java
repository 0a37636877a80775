/** What a user may set of the prior and the sampler. */
@Internal
@NullMarked
package io.linkcov.model.settings;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
