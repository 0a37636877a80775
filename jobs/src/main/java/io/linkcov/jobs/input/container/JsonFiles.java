package io.linkcov.jobs.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** JSON Lines and JSON arrays. The columns are all the keys that any record has. */
final class JsonFiles implements Container {
  @Override
  public boolean recognises(byte[] head) {
    // Without marks and zeros, the start reads the same in UTF-8, UTF-16 and UTF-32.
    String start = new String(head, UTF_8).replaceAll("[\\s\\x00\uFEFF\uFFFD]", "");
    return start.matches("(?s)\\[?\\{[\"}].*|\\[]");
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    try (JsonRows rows = new JsonRows(content.open(storage), content.name(), List.of())) {
      for (Map<String, String> record = rows.record();
          record != null;
          record = rows.offset() < search.mostBytes() ? rows.record() : null) {
        keys.addAll(record.keySet());
        rows.checkWidth(keys.size());
      }
    }
    List<String> header = List.copyOf(keys);
    return header.isEmpty()
        ? List.of()
        : List.of(
            new Sheet(
                content.name(),
                header,
                0,
                List.of(Piece.whole(content.file())),
                "JSON",
                "",
                (files, piece) -> new JsonRows(content.open(files), content.name(), header)));
  }
}
