package io.linkcov.jobs.input.parquet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** A row with its lists, as maps by name, lists and text. What is null is left out. */
final class Trees {
  private Trees() {}

  static Map<String, Object> of(Group group) {
    Map<String, Object> tree = new HashMap<>();
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      Type type = group.getType().getType(field);
      if (group.getFieldRepetitionCount(field) > 0) {
        tree.put(
            type.getName(),
            type.isRepetition(Type.Repetition.REPEATED)
                ? all(group, field)
                : value(group, field, 0));
      }
    }
    return tree;
  }

  private static List<Object> all(Group group, int field) {
    return IntStream.range(0, group.getFieldRepetitionCount(field))
        .mapToObj(index -> value(group, field, index))
        .toList();
  }

  private static Object value(Group group, int field, int index) {
    Type type = group.getType().getType(field);
    if (type.isPrimitive()) {
      return ValueText.of(group, field, index);
    }
    Group inner = group.getGroup(field, index);
    return type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation
        ? elements(inner)
        : of(inner);
  }

  /** A list wraps each element in a group of one field. Older writers repeat the element itself. */
  private static List<Object> elements(Group list) {
    GroupType repeated = list.getType().getType(0).asGroupType();
    if (repeated.getFieldCount() > 1 || repeated.getName().matches("array|.*_tuple")) {
      return all(list, 0);
    }
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToObj(index -> list.getGroup(0, index))
        .flatMap(wrapper -> all(wrapper, 0).stream())
        .toList();
  }
}
