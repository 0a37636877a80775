package io.linkcov.jobs.input.parquet;

import io.linkcov.jobs.input.bytes.Limits;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;

/** Builds each row in memory, up to a limit: a few bytes can stand for a list of any length. */
final class BoundedGroups extends RecordMaterializer<Group> {
  private final GroupRecordConverter groups;
  private final GroupConverter root;
  private final String file;
  private int built;

  BoundedGroups(MessageType schema, String file) {
    this.file = file;
    groups = new GroupRecordConverter(schema);
    root = counting(groups.getRootConverter());
  }

  private GroupConverter counting(GroupConverter inner) {
    return new GroupConverter() {
      @Override
      public Converter getConverter(int field) {
        Converter converter = inner.getConverter(field);
        return converter.isPrimitive() ? converter : counting(converter.asGroupConverter());
      }

      @Override
      public void start() {
        if (++built > Limits.PARTS) {
          throw Limits.tooManyParts(file);
        }
        inner.start();
      }

      @Override
      public void end() {
        inner.end();
      }
    };
  }

  @Override
  public Group getCurrentRecord() {
    built = 0;
    return groups.getCurrentRecord();
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }
}
