package io.linkcov.jobs.platform.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Iterators that work one item at a time. A stream's flatMap would buffer a whole partition. */
public final class Lazily {
  private Lazily() {}

  public static <A, B> Iterator<B> map(Iterator<A> items, Function<A, B> function) {
    return flatMap(items, item -> List.of(function.apply(item)).iterator(), () -> {});
  }

  /** Runs of at most so many items. Each must be walked to its end before the next is asked for. */
  public static <A> Iterator<Iterator<A>> chunks(Iterator<A> items, int most) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public Iterator<A> next() {
        return new Iterator<>() {
          private int taken;

          @Override
          public boolean hasNext() {
            return taken < most && items.hasNext();
          }

          @Override
          public A next() {
            taken++;
            return items.next();
          }
        };
      }
    };
  }

  /** Runs {@code atEnd} once, when the last result has been taken. */
  public static <A, B> Iterator<B> flatMap(
      Iterator<A> items, Function<A, Iterator<B>> function, Runnable atEnd) {
    return new Iterator<>() {
      private Iterator<B> current = Collections.emptyIterator();
      private boolean ended;

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = function.apply(items.next());
        }
        if (!current.hasNext() && !ended) {
          ended = true;
          atEnd.run();
        }
        return !ended;
      }

      @Override
      public B next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
