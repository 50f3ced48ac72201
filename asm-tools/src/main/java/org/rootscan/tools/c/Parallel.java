package org.rootscan.tools.c;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rootscan.tools.source.SourceException;

/** Does one job for each file, on as many threads as there are processors. */
public final class Parallel {
  private Parallel() {}

  /**
   * The results, in the order of the items. What is wrong with any of the files is reported
   * together, in that order too.
   *
   * @param progress told how many are done, if there are several
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> job, Consumer<String> progress) {
    if (items.size() <= 1) {
      return items.isEmpty() ? List.of() : List.of(job.apply(items.get(0)));
    }
    AtomicInteger done = new AtomicInteger();
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<R>> started = new ArrayList<>();
      for (T item : items) {
        started.add(
            CompletableFuture.supplyAsync(
                () -> {
                  R result = job.apply(item);
                  progress.accept(done.incrementAndGet() + " of " + items.size() + " files");
                  return result;
                },
                threads));
      }
      return results(started);
    } finally {
      threads.shutdown();
    }
  }

  private static <R> List<R> results(List<CompletableFuture<R>> started) {
    // No job may outlive the call, whose caller then deletes the files that jobs share.
    started.forEach(job -> job.handle((result, failure) -> true).join());
    List<R> results = new ArrayList<>();
    Set<String> errors = new LinkedHashSet<>();
    for (CompletableFuture<R> job : started) {
      try {
        results.add(job.join());
      } catch (CompletionException e) {
        if (e.getCause() instanceof SourceException wrong) {
          errors.add(String.valueOf(wrong.getMessage()));
        } else if (e.getCause() instanceof Error error) {
          throw error;
        } else {
          throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
      }
    }
    if (!errors.isEmpty()) {
      throw new SourceException(String.join("", errors));
    }
    return results;
  }
}
