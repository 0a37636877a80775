package io.linkcov.jobs.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Tells GTFS-Realtime snapshots from other files, by their names and first bytes. */
public final class SnapshotSigns {
  /** A message starts with its header, and that with the version "1.0" or "2.0". */
  private static final Pattern START = Pattern.compile("0a..0a0[1-9]3[12].*");

  /** In JSON, a snapshot has a list of entities, and a trip update a list of stops. */
  private static final Pattern JSON = Pattern.compile("(?s)\\x{FEFF}?[\\s\\[]*\\{.*");

  private static final Pattern JSON_LISTS =
      Pattern.compile(
          "(?i)\"(entity|stop_?time_?update)\"\\s*:\\s*\\[|\"trip_?update\"\\s*:\\s*\\{");

  /** A header that no flat record follows: the snapshot is empty, or cut short. */
  private static final Pattern JSON_HEADER =
      Pattern.compile(
          "(?si)\\x{FEFF}?[\\s\\[]*\\{\\s*\"header\"\\s*:\\s*\\{([^{}]*|[^{}]*gtfs_?realtime_?version[^{}]*}\\s*(}.*|(,\\s*\"?\\w*\"?\\s*:?\\s*)?))");

  private static final String PACKED = "(\\.(gz|bz2|zst))?";
  private static final Pattern NAME =
      Pattern.compile("(?s).*\\.(pb|pbf|protobuf|gtfs-?rt)" + PACKED);

  /** A name that says nothing of what the file holds. */
  private static final Pattern ANY_FORMAT =
      Pattern.compile("[^.]*(\\.\\d[^.]*)*(\\.(bin|dat|proto))?" + PACKED);

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?s).*\\.(csv|tsv|txt|parquet|xlsx|zip|tar)" + PACKED);
  private static final Pattern JSON_NAME = Pattern.compile("(?s).*\\.(jsonl?|ndjson)" + PACKED);

  /** What a server sends in a snapshot's place: markup, an error as JSON, or one short sentence. */
  private static final Pattern ERROR_PAGE =
      Pattern.compile(
          "(?si)\\s*(<.*|\\{\\s*\"(error|message|status|code|fault|detail).*|[^\\n"
              + ",;|\\t]{1,200}\\s*)");

  /** An archive is one of snapshots if one of so many first members is one. */
  private static final int MEMBERS_TRIED = 20;

  private SnapshotSigns() {}

  public static boolean named(Content content) {
    return NAME.matcher(content.baseName()).matches();
  }

  /** Whether it is a snapshot, stands in the place of one, or is an archive of them. */
  public static boolean in(Storage storage, Content content, byte[] head) throws IOException {

    if (!Content.zip(head) && !Content.tar(head)) {
      return head.length > 0
          && (starts(head)
              || startsAsJson(head)
              || named(content)
              || (ANY_FORMAT.matcher(content.baseName()).matches()
                  && ERROR_PAGE.matcher(new String(head, UTF_8)).matches()));
    }
    try (Snapshots archive = new Snapshots(storage, content)) {
      return holdsOnlySnapshots(archive);
    }
  }

  /** A zip that has logs too is unpacked like any other, and a workbook is none. */
  private static boolean holdsOnlySnapshots(Snapshots archive) throws IOException {
    List<String> names = archive.zipNames();
    if (Content.workbook(names)
        || names.stream()
            .anyMatch(name -> OTHER_FORMAT.matcher(name).matches() && !name.contains("readme"))) {
      return false;
    }
    boolean hasJson = names.stream().anyMatch(name -> JSON_NAME.matcher(name).matches());
    for (int tried = 0; tried < MEMBERS_TRIED; tried++) {
      Snapshots.Member member = archive.nextFile(Content.HEAD);
      byte[] head = member == null ? null : member.bytes();
      if (head != null && (startsAsJson(head) || (!hasJson && starts(head)))) {
        return true;
      }
    }
    return false;
  }

  static boolean json(byte[] bytes) {
    return JSON.matcher(start(bytes)).matches();
  }

  private static String start(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, Content.HEAD), UTF_8);
  }

  private static boolean startsAsJson(byte[] bytes) {
    String start = start(bytes);
    return JSON.matcher(start).matches()
        && (JSON_LISTS.matcher(start).find() || JSON_HEADER.matcher(start).matches());
  }

  private static boolean starts(byte[] bytes) {
    return START.matcher(HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8))).matches();
  }
}
