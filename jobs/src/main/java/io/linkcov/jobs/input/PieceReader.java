package io.linkcov.jobs.input;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.parse.VisitParser;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Streams the visits of one piece of a file, and hands over its counts at the end. */
final class PieceReader implements Iterator<Visit> {
  private final String file;
  private final FileCounts counts = new FileCounts();
  private final VisitParser parser;
  private final Consumer<FileCounts> atEnd;

  /** Let go at the end, since the task holds this reader and may read thousands of files. */
  private @Nullable Rows rows;

  private final Deque<Visit> ahead = new ArrayDeque<>();

  PieceReader(
      Storage storage,
      LogFormat format,
      Piece piece,
      LogSettings settings,
      Consumer<FileCounts> atEnd) {
    this.file = format.sheet().name();
    this.parser = new VisitParser(format, settings, counts);
    this.atEnd = atEnd;
    try {
      rows = format.sheet().opener().open(storage, piece);
    } catch (IOException e) {
      throw Containers.unreadable(file, e);
    }
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
  }

  @Override
  public boolean hasNext() {
    try {
      while (ahead.isEmpty() && rows != null) {
        Rows.Cells row = rows.next();
        if (row == null) {
          ahead.addAll(parser.finish());
          counts.notices.addAll(rows.notices());
          close();
          atEnd.accept(counts);
        } else {
          parser.parse(row).ifPresent(ahead::add);
        }
      }
    } catch (IOException e) {
      throw Containers.unreadable(file, e);
    }
    return !ahead.isEmpty();
  }

  @Override
  public Visit next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ahead.remove();
  }

  private void close() {
    try (Rows open = rows) {
      rows = null;
    } catch (IOException e) {
      throw Containers.unreadable(file, e);
    }
  }
}
