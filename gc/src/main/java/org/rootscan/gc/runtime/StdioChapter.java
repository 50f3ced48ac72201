package org.rootscan.gc.runtime;

import org.rootscan.gc.libc.Printf;
import org.rootscan.gc.libc.Streams;

/** Input and output. */
final class StdioChapter extends Chapter {
  StdioChapter() {
    super("Input and output");
    function(
        "int printf(const char *format, ...)",
        "As in C, without %n and %a.",
        c -> c.console().print(Printf.format(c.memory(), c.word(0), c.rest(1))));
    function(
        "int puts(const char *text)",
        "Prints the text and a newline.",
        c -> c.console().print(c.text(0) + "\n"));
    function(
        "int putchar(int byte)",
        "Prints one byte.",
        c -> {
          c.console().print(String.valueOf((char) (c.word(0) & 0xff)));
          return c.word(0) & 0xff;
        });
    function(
        "int getchar(void)",
        "The next byte of input, or -1 at its end.",
        c -> c.streams().read(Streams.IN));
  }
}
