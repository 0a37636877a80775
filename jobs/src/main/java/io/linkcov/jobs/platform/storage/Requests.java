package io.linkcov.jobs.platform.storage;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Many small requests to a file system at once, since each mostly waits for the network. */
public final class Requests {
  /** Well under the 96 connections that S3A keeps by default. */
  private static final int AT_ONCE = 16;

  private Requests() {}

  /** The answers in the items' order. All requests have ended on return, even if one failed. */
  public static <A, B> List<B> forEach(Collection<A> items, Function<A, B> request) {
    if (items.size() < 2) {
      return items.stream().map(request).toList();
    }
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try {
      List<CompletableFuture<B>> answers =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> request.apply(item), threads))
              .toList();
      CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new)).join();
      return answers.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      threads.shutdown();
    }
  }
}
