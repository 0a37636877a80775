package io.linkcov.jobs.input.rule;

import io.linkcov.records.notice.NoticeCode;
import java.util.Optional;

/** Judges the rows of one file. */
public interface RowRule {
  /** The rule of a file that it does not concern. */
  RowRule NONE = cells -> Optional.empty();

  /** Why the row is set aside, if it is. May empty the cells that hold no true value. */
  Optional<NoticeCode> judge(String[] cells);
}
