package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.util.List;

/** A format that holds rows. A new one implements this, and is listed in {@link Containers}. */
interface Container {
  /** Whether a file that starts with these bytes is of this format. */
  boolean recognises(byte[] head);

  /** Its tables: none where it is empty, and several in a workbook. */
  List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException;
}
