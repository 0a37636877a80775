package io.linkcov.jobs.store.visits;

import io.linkcov.records.notice.Notice;
import java.util.List;

/** All that the catalog knows of one log file. Its notices are most of that, and seldom needed. */
public record CatalogEntry(Source source, List<Notice> notices) {
  CatalogEntry with(Source other) {
    return new CatalogEntry(other, notices);
  }
}
