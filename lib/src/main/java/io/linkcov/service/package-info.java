/** Assesses the service that was run: its headways, and the routes that are missing. */
@Internal
@NullMarked
package io.linkcov.service;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
