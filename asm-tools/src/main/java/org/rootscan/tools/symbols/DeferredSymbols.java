package org.rootscan.tools.symbols;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Debug information that is not read until it is asked for, which few commands do. */
public final class DeferredSymbols implements Symbols {
  private final Supplier<Symbols> reader;
  private @Nullable Symbols read;

  public DeferredSymbols(Supplier<Symbols> reader) {
    this.reader = reader;
  }

  private synchronized Symbols symbols() {
    read = read != null ? read : reader.get();
    return read;
  }

  @Override
  public @Nullable Scope scopeAt(long pc, int outward) {
    return symbols().scopeAt(pc, outward);
  }

  @Override
  public @Nullable Scope globals() {
    return symbols().globals();
  }

  @Override
  public long bodyOf(long pc) {
    return symbols().bodyOf(pc);
  }
}
