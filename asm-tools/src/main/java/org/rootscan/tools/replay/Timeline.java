package org.rootscan.tools.replay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Fault;

/**
 * A run that can go back as well as forward. It remembers the collections that were forced, and
 * repeats them.
 */
public final class Timeline implements AutoCloseable {
  /** A search backward first looks at this many instructions, and then at so many times more. */
  private static final long FIRST_WINDOW = 1 << 16;

  private static final long WIDENING = 64;

  /** Looks at a stretch of the run and remembers the last moment that it likes. It never pauses. */
  public interface Search extends PauseCondition {
    @Nullable Moment found();

    /** Makes both searches, and finds the later of their moments. */
    default Search orLater(Search other) {
      Search own = this;
      return new Search() {
        @Override
        public boolean pausesAt(Execution run, Moment moment) {
          own.pausesAt(run, moment);
          return other.pausesAt(run, moment);
        }

        @Override
        public boolean watchesInstructions() {
          return own.watchesInstructions() || other.watchesInstructions();
        }

        @Override
        public @Nullable Moment found() {
          Moment first = own.found();
          Moment second = other.found();
          return first == null || (second != null && first.isBefore(second)) ? second : first;
        }
      };
    }
  }

  private final Function<Console, InspectedProcess> loader;
  private final EngineChoice engine;
  private final Supplier<InputStream> input;
  private final Console console;
  private final List<Long> forced = new ArrayList<>();

  /** The run that the user sees. Any other prints nothing. */
  private volatile @Nullable Execution shown;

  private Execution current;

  /** The console's input is not used: each run opens the other afresh. */
  public Timeline(
      Function<Console, InspectedProcess> loader,
      EngineChoice engine,
      Supplier<InputStream> input,
      Console console) {
    this.loader = loader;
    this.engine = engine;
    this.input = input;
    this.console = console;
    current = start();
    shown = current;
  }

  public EngineChoice engine() {
    return engine;
  }

  public Execution current() {
    return current;
  }

  /**
   * Goes forward, with the program's output shown. Collections that were forced on the way are
   * forced again.
   */
  public void advance(
      @Nullable Moment until, PauseCondition condition, BooleanSupplier interrupted) {
    current.advance(until, condition, interrupted);
  }

  public void goBackTo(Moment moment) {
    adopt(start(), moment);
  }

  /** Goes back to the last moment that a search finds, or else to the earliest. */
  public void searchBack(Supplier<Search> searches, Moment earliest, BooleanSupplier interrupted) {
    Moment end = current.now();
    for (long window = FIRST_WINDOW; !interrupted.getAsBoolean(); window *= WIDENING) {
      Moment from = Moment.after(Math.max(earliest.steps(), end.steps() - window) - 1);
      // One run looks through the window while another comes to its start, to go on to what was
      // found.
      Execution follower = start();
      CompletableFuture<Void> ready =
          CompletableFuture.runAsync(
              () -> follower.advance(from, PauseCondition.NONE, interrupted));
      Search search = searches.get();
      try (Execution searcher = start()) {
        searcher.advance(from, PauseCondition.NONE, interrupted);
        searcher.advance(end, search, interrupted);
      }
      await(ready);
      Moment found = search.found();
      if (!interrupted.getAsBoolean() && (found != null || from.isBefore(earliest))) {
        adopt(follower, found != null && earliest.isBefore(found) ? found : earliest);
        return;
      }
      follower.close();
    }
  }

  /** Collects now. What was forced later belonged to another future, and is forgotten. */
  public void forceCollection() {
    forced.removeIf(steps -> steps > current.now().steps());
    forced.add(current.now().steps());
    current.forceCollectionsAt(List.of());
    current.inRuntime(current::collect);
  }

  /** Forgets every forced collection, and goes back. */
  public void restartAt(Moment moment) {
    forced.clear();
    goBackTo(moment);
  }

  /**
   * Asks a question that disturbs a run, of a copy that has been brought to this moment.
   *
   * @param attach prepares the copy's process, and gives the run that is to use it
   */
  public <T> T askCopy(
      Function<InspectedProcess, Execution> attach,
      Supplier<T> question,
      BooleanSupplier interrupted) {
    Moment moment = current.ending() == null ? current.now() : current.now().previous();
    try (Execution copy = attach.apply(loader.apply(Console.silent().reading(input.get())))) {
      copy.forceCollectionsAt(forced);
      copy.advance(moment, PauseCondition.NONE, interrupted);
      if (!copy.now().equals(moment)) {
        throw new UsageException("interrupted");
      }
      if (copy.process().isCollecting() && moment.collection() == 0) {
        throw new UsageException(
            "the heap is in the middle of a collection; 'break collection' and 'reverse-continue'"
                + " go to its start");
      }
      List<T> answer = new ArrayList<>();
      copy.inRuntime(() -> answer.add(question.get()));
      if (answer.isEmpty()) {
        throw new UsageException(
            "the heap cannot be walked: "
                + (copy.ending() instanceof Fault fault
                    ? fault.explanation()
                    : "a dmark function did not return"));
      }
      return answer.get(0);
    }
  }

  @Override
  public void close() {
    current.close();
  }

  /** Rethrows a failure as it was thrown, so that running out of memory is reported as that. */
  private static void await(CompletableFuture<Void> work) {
    try {
      work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
    }
  }

  /** Lets go of the old run first, since the JVM may have no room for the memory of both. */
  private void adopt(Execution run, Moment moment) {
    current.close();
    current = run;
    shown = null;
    run.advanceTo(moment);
    shown = run;
  }

  private Execution start() {
    Execution[] self = new Execution[1];
    BooleanSupplier isShown = () -> self[0].equals(shown);
    self[0] =
        Execution.of(
            loader.apply(
                new Console(
                    input.get(),
                    new MutedOutput(console.out(), isShown),
                    new MutedOutput(console.err(), isShown))),
            engine);
    self[0].forceCollectionsAt(forced);
    return self[0];
  }

  /** Drops what is written while it is shut. */
  private static final class MutedOutput extends OutputStream {
    private final OutputStream target;
    private final BooleanSupplier open;

    MutedOutput(OutputStream target, BooleanSupplier open) {
      this.target = target;
      this.open = open;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (open.getAsBoolean()) {
        target.write(bytes, offset, length);
      }
    }
  }
}
