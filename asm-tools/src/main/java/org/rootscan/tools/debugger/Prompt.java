package org.rootscan.tools.debugger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Reads commands from a person, with history and completion. Ctrl-C interrupts the program, and
 * Ctrl-D quits.
 */
public final class Prompt implements AutoCloseable {
  private final Debugger debugger;
  private final org.jline.terminal.Terminal screen;
  private final LineReader reader;
  private String last = "";

  public Prompt(Debugger debugger) throws IOException {
    this.debugger = debugger;
    // Through stty: native code would make newer JVMs print a warning.
    screen =
        TerminalBuilder.builder()
            .system(true)
            .provider(TerminalBuilder.PROP_PROVIDER_EXEC)
            .encoding(UTF_8)
            .dumb(true)
            .build();
    screen.handle(org.jline.terminal.Terminal.Signal.INT, signal -> debugger.interrupt());
    reader =
        LineReaderBuilder.builder()
            .terminal(screen)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .completer(
                (unused, line, candidates) ->
                    (line.wordIndex() == 0 || line.words().get(0).equals("info")
                            ? debugger.commandNames()
                            : debugger.operandNames())
                        .forEach(name -> candidates.add(new Candidate(name))))
            .build();
  }

  /** The next command; null at the end. */
  public @Nullable String read() {
    try {
      String line = reader.readLine("(rootscan) ");
      last = line.isBlank() && debugger.repeats(last) ? last : line;
      return last;
    } catch (UserInterruptException cancelled) {
      return "";
    } catch (EndOfFileException ended) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    screen.close();
  }
}
