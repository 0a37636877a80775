/**
 * The commands: their own flags, their help, and what they print.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.logs}, {@code jobs.prepare},
 * {@code jobs.estimate}, {@code jobs.forecast}, {@code jobs.paper}, {@code jobs.query}, {@code
 * jobs.simulate}, {@code jobs.report}, {@code jobs.cli.flags}, {@code jobs.logs.gtfs}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.cli.commands;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
