/** Excel's workbooks, in both the transitional and the strict form of ECMA-376. */
@Internal
@NullMarked
package io.linkcov.jobs.input.workbook;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
