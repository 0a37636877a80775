/** Link travel times that move together. Start at {@code io.linkcov.model.LinkModel}. */
@NullMarked
package io.linkcov;

import org.jspecify.annotations.NullMarked;
