package org.rootscan.tools.html;

import java.io.InputStream;
import java.util.function.Supplier;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;

/**
 * A run that can be made again, exactly.
 *
 * @param result what it did when nothing was watching
 */
public record RepeatableRun(
    Setup setup, Assembler.Result build, Supplier<InputStream> input, RunResult result) {
  long collections() {
    return result.stats().get("collections");
  }

  /** A new process that reads the same input and prints nothing. */
  RubyProcess replay() {
    return setup.load(build.image(), Console.silent().reading(input.get()));
  }
}
