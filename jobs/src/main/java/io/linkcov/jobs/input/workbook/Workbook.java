package io.linkcov.jobs.input.workbook;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.ZipMember;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a workbook's sheets share: their list, their texts, and which cells show a time.
 *
 * <p>No streaming library reads every workbook rightly. fastexcel refuses the strict form, and
 * POI's reader takes the hints on how to say a name for a part of it, and cuts 07:59:59.9999 to
 * 07:59:59.
 */
public final class Workbook {
  /** One sheet, and the file that holds its cells. */
  public record Tab(String name, Content part) {}

  private record Link(String type, Content target) {}

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]hmsHMS]*]|\\[[^\\]]{3,}]|[\\\\_*].|(?i:General)");
  private static final Pattern TIME_CODES = Pattern.compile("(?i)[dyhs]");

  /** These built-in formats are dates and times, in western and Asian editions. */
  private static final Pattern BUILT_IN_TIMES =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

  private final Storage storage;
  private final Map<String, Content> parts = new HashMap<>();
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<Boolean> timeStyles = new ArrayList<>();
  private boolean from1904;

  public Workbook(Storage storage, Content content) throws IOException {
    this.storage = storage;
    ZipMember.all(storage, content)
        .forEach(part -> parts.put(key(part.name().substring(content.name().length())), part));
    Content main =
        links("/").values().stream()
            .filter(link -> link.type.equals("officeDocument"))
            .map(Link::target)
            .findFirst()
            .or(() -> Optional.ofNullable(parts.get("/xl/workbook.xml")))
            .orElseThrow(() -> new IOException("the workbook has no list of its sheets"));
    Map<String, Link> links = links(key(main.name().substring(content.name().length())));
    readTabs(main, links);
    for (Link link : links.values()) {
      if (link.type.equals("sharedStrings")) {
        readTexts(link.target);
      } else if (link.type.equals("styles")) {
        readStyles(link.target);
      }
    }
  }

  /** Names of parts are compared without their letter case. */
  private static String key(String path) {
    Deque<String> folders = new ArrayDeque<>();
    for (String step : path.toLowerCase(Locale.ROOT).replace("%20", " ").split("[/\\\\]", -1)) {
      if (step.equals("..")) {
        folders.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        folders.add(step);
      }
    }
    return "/" + String.join("/", folders);
  }

  /** The parts that one refers to, by their ids. */
  private Map<String, Link> links(String path) throws IOException {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    Content list = parts.get(folder + "_rels/" + path.substring(folder.length()) + ".rels");
    Map<String, Link> links = new LinkedHashMap<>();
    if (list != null) {
      try (XmlPart xml = new XmlPart(storage, list)) {
        while (xml.find("Relationship", 0)) {
          String target = xml.attribute("Target");
          String type = xml.attribute("Type");
          Content part = parts.get(key(target.startsWith("/") ? target : folder + target));
          if (part != null) {
            links.put(
                xml.attribute("Id"), new Link(type.substring(type.lastIndexOf('/') + 1), part));
          }
        }
      }
    }
    return links;
  }

  private void readTabs(Content main, Map<String, Link> links) throws IOException {
    try (XmlPart xml = new XmlPart(storage, main)) {
      while (xml.nextElement(0)) {
        if (xml.name().equals("workbookPr") && xml.depth() == 2) {
          from1904 = xml.attribute("date1904").matches("(?i)1|true");
        } else if (xml.name().equals("sheet")) {
          Link link = links.get(xml.attribute("id"));
          if (link == null) {
            throw new IOException(
                "the workbook lacks its sheet " + Text.quote(xml.attribute("name")));
          }
          tabs.add(new Tab(xml.attribute("name"), link.target));
        }
      }
    }
  }

  private void readTexts(Content part) throws IOException {
    try (XmlPart xml = new XmlPart(storage, part)) {
      while (xml.find("si", 0)) {
        texts.add(xml.richText());
      }
    }
  }

  private void readStyles(Content part) throws IOException {
    Map<String, Boolean> formats = new HashMap<>();
    try (XmlPart xml = new XmlPart(storage, part)) {
      while (xml.nextElement(0)) {
        int depth = xml.depth();
        if (xml.name().equals("numFmts")) {
          while (xml.find("numFmt", depth)) {
            formats.put(
                xml.attribute("numFmtId"),
                TIME_CODES
                    .matcher(LITERALS.matcher(xml.attribute("formatCode")).replaceAll(""))
                    .find());
          }
        } else if (xml.name().equals("cellXfs")) {
          while (xml.find("xf", depth)) {
            String id = xml.attribute("numFmtId");
            timeStyles.add(formats.getOrDefault(id, BUILT_IN_TIMES.matcher(id).matches()));
          }
        }
      }
    }
  }

  public List<Tab> tabs() {
    return tabs;
  }

  public SheetCells open(Content part) throws IOException {
    return new SheetCells(new XmlPart(storage, part), new CellText(texts, timeStyles, from1904));
  }
}
