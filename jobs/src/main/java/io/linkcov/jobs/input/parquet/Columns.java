package io.linkcov.jobs.input.parquet;

import io.linkcov.jobs.input.bytes.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * A Parquet schema as columns. The field {@code id} of a struct {@code stop} is {@code stop.id}.
 */
public final class Columns {
  private final String file;
  private final boolean withLists;
  private final MessageType schema;
  private final List<String> names = new ArrayList<>();
  private final List<int[]> places = new ArrayList<>();
  private final Map<String, String> unread = new LinkedHashMap<>();
  private final List<String> lists = new ArrayList<>();

  Columns(MessageType all, String file, boolean withLists) {
    this.file = file;
    this.withLists = withLists;
    schema = new MessageType(all.getName(), readable(all, List.of()));
    list(schema, "", new int[0]);
  }

  private List<Type> readable(GroupType group, List<String> outer) {
    if (outer.size() >= Limits.DEPTH) {
      throw Limits.nested(file);
    }
    List<Type> fields = new ArrayList<>();
    for (Type field : group.getFields()) {
      List<String> path = Stream.concat(outer.stream(), Stream.of(field.getName())).toList();
      String name = String.join(".", path);
      String annotation = String.valueOf(field.getLogicalTypeAnnotation());
      boolean list = field.isRepetition(Type.Repetition.REPEATED) || annotation.equals("LIST");
      String what =
          annotation.startsWith("MAP")
              ? "a map"
              : list && (!withLists || field.isPrimitive())
                  ? "a list"
                  : ValueText.whyUnread(field).orElse(null);
      if (list) {
        lists.add(name);
      }
      if (what != null) {
        unread.put(name, what);
      } else if (field.isPrimitive()) {
        fields.add(field);
      } else {
        List<Type> inner = readable(field.asGroupType(), path);
        if (!inner.isEmpty()) {
          fields.add(field.asGroupType().withNewFields(inner));
        }
      }
    }
    return fields;
  }

  private void list(GroupType group, String prefix, int[] outer) {
    for (int i = 0; i < group.getFieldCount(); i++) {
      int[] place = Arrays.copyOf(outer, outer.length + 1);
      place[outer.length] = i;
      Type field = group.getType(i);
      if (field.isPrimitive()) {
        names.add(prefix + field.getName());
        places.add(place);
      } else {
        list(field.asGroupType(), prefix + field.getName() + ".", place);
      }
    }
  }

  MessageType schema() {
    return schema;
  }

  /** Those that can be read. */
  public List<String> names() {
    return names;
  }

  /** What each of the others holds. */
  public Map<String, String> unread() {
    return unread;
  }

  public List<String> lists() {
    return lists;
  }

  String[] cells(Group row) {
    String[] cells = new String[places.size()];
    Arrays.setAll(cells, column -> cell(row, places.get(column)));
    return cells;
  }

  private static String cell(Group row, int[] place) {
    Group group = row;
    for (int level = 0; group.getFieldRepetitionCount(place[level]) > 0; level++) {
      if (level == place.length - 1) {
        return ValueText.of(group, place[level], 0);
      }
      group = group.getGroup(place[level], 0);
    }
    return "";
  }
}
