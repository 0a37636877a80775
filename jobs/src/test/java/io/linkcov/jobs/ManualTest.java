package io.linkcov.jobs;

import static io.linkcov.jobs.Commands.linkcov;
import static io.linkcov.jobs.Launcher.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableColumns;
import io.linkcov.records.notice.NoticeCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
class ManualTest {
  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> found(String regex, Path page) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages()) {
      blocks.addAll(found("(?s)```" + language + "\n(.*?)```", page));
    }
    assertThat(blocks).isNotEmpty();
    return blocks;
  }

  @Test
  void theTablesPageFollowsTheDeclarations() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/tables.md"));
    String head = page.substring(0, page.indexOf("\n## links\n"));
    String expected =
        head
            + Arrays.stream(Table.values())
                .map(table -> section(table, head))
                .collect(Collectors.joining());
    Files.writeString(ROOT.resolve("jobs/target/tables.md"), expected);
    assertThat(page).as("docs/tables.md, against jobs/target/tables.md").isEqualTo(expected);
  }

  /** A column that the page's head explains is only named, and so are the ends of an interval. */
  private static String section(Table table, String head) {
    TableColumns columns = table.columns();
    List<String> named = new ArrayList<>(columns.keyed() ? List.of("KEY") : List.of());
    StringBuilder lines = new StringBuilder();
    for (TableColumns.Definition column : columns.own()) {
      String name = "`" + column.name() + "`";
      if (columns.shared().filter(other -> other.from().equals(column.name())).isPresent()) {
        lines.append(
            "\n- The columns of `%s` follow, from %s on."
                .formatted(columns.shared().get().table(), name));
        break;
      } else if (head.contains(name) && column.meaning().split(" ", -1).length <= 14) {
        named.add(name);
      } else if (column.meaning().matches("The (lower|upper) end( of its 95% interval)?[.]")) {
        named.add(name);
      } else {
        lines
            .append("\n- ")
            .append(name)
            .append(
                column.type().matches("DOUBLE|INT|STRING")
                    ? ""
                    : " (`" + column.type().toLowerCase(Locale.ROOT) + "`)")
            .append(": ")
            .append(column.meaning());
      }
    }
    return "\n## %s\n\n%s%s\n%s\n"
        .formatted(
            table.id(),
            columns.description(),
            named.isEmpty() ? "" : " It has " + String.join(", ", named) + ", and:",
            lines);
  }

  @Test
  void eachNoticeIsExplained() throws IOException {
    assertThat(found("`(\\w+)`", ROOT.resolve("docs/notices.md")))
        .containsAll(Arrays.stream(NoticeCode.values()).map(NoticeCode::code).toList());
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      for (String link : found("]\\((?!http)([^)]+)", page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).exists();
        if (parts.length > 1) {
          assertThat(found("\n#+ (.*)", target))
              .as("%s in %s", link, page)
              .anyMatch(
                  title ->
                      title
                          .toLowerCase(Locale.ROOT)
                          .replaceAll("[^\\w ]", "")
                          .replace(' ', '-')
                          .equals(parts[1]));
        }
      }
    }
  }

  @Test
  void settingsAreValid() throws IOException {
    for (String block : blocks("hocon")) {
      assertThat(Settings.of(Overrides.parse(block, "the manual"), 1).config())
          .isNotEqualTo(Settings.of(Overrides.NONE, 1).config());
    }
  }

  @Test
  void javaExamplesAreThoseThatRun() throws IOException {
    String tested = Files.readString(ROOT.resolve("lib/src/test/java/io/linkcov/LibraryTest.java"));
    blocks("java").forEach(block -> assertThat(tested).containsIgnoringWhitespaces(block));
  }

  /** In a scratch folder and with short chains, in the order of the pages. */
  @Test
  @Tag(Commands.SLOW)
  void commandsAndQueriesRun(@TempDir Path folder) throws IOException {
    for (String line :
        blocks("sh").stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("scripts/linkcov "))
            .map(line -> line.replaceFirst(" +#.*", ""))
            .distinct()
            .toList()) {
      List<String> words =
          Pattern.compile("\"([^\"]*)\"|(\\S+)")
              .matcher(line)
              .results()
              .skip(1)
              .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
              .collect(Collectors.toList());
      if (words.get(0).equals("demo")) {
        words.addAll(List.of("--output", "linkcov-demo"));
      }
      for (int i = 1; i < words.size(); i++) {
        words.set(
            i,
            words.get(i - 1).matches("--(input|store|output|gtfs|stops)")
                ? folder.resolve(words.get(i)).toString()
                : words.get(i));
      }
      boolean samples = words.get(0).matches("demo|run|paper");
      assertThat(
              linkcov(
                      words,
                      samples
                          ? List.of(
                              "--set=sampler.draws=100",
                              "--set=output.report=" + !words.contains("run"))
                          : List.of())
                  .succeeded()
                  .out())
          .as(line)
          .isNotBlank();
    }
    Path store = folder.resolve("linkcov-demo/store");
    for (String query : blocks("sql")) {
      String out = linkcov("sql", "--store", store, "--format=csv", query).succeeded().out();
      assertThat(out.lines()).as(query).hasSizeGreaterThan(1);
    }
  }
}
