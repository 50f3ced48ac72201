package org.rootscan.gc.libc.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.FileException;

/**
 * Exports that fail by throwing {@link FileException}, which the program sees as a result and
 * {@code errno}.
 */
abstract class FallibleFunctions extends ExportGroup<LibcCall> {
  FallibleFunctions(String title, String header) {
    super(title, header);
  }

  /** A function that returns -1 if it fails. */
  final void numeric(String prototype, String help, Export.Body<LibcCall> body) {
    function(prototype, help, new Guarded(body, -1));
  }

  /** A function that returns a null pointer if it fails. */
  final void pointer(String prototype, String help, Export.Body<LibcCall> body) {
    function(prototype, help, new Guarded(body, 0));
  }

  /** A function that returns 0, or -1 if it fails. */
  final void attempt(String prototype, String help, Action<LibcCall> action) {
    numeric(
        prototype,
        help,
        call -> {
          action.run(call);
          return 0;
        });
  }

  /** A size or a position, if a {@code long} of the machine can hold it. */
  static long fitting(LibcCall c, long value) {
    FileError.EOVERFLOW.when(value >>> (c.wordBits() - 1) != 0);
    return value;
  }

  /** Stores a C string, and returns its address. */
  static long storeText(LibcCall c, long address, String text) {
    c.memory().writeBytes(address, (text + "\0").getBytes(ISO_8859_1));
    return address;
  }

  /** Stores a C string in a buffer, or given 0 in a new block. */
  static long storeOrAllocate(LibcCall c, long buffer, String text) {
    long address = buffer != 0 ? buffer : c.libc().heap().allocate(text.length() + 1L);
    FileError.ENOMEM.when(address == 0);
    return storeText(c, address, text);
  }

  private record Guarded(Export.Body<LibcCall> body, long failure)
      implements Export.Body<LibcCall> {
    @Override
    public long run(LibcCall call) {
      try {
        return body.run(call);
      } catch (FileException e) {
        call.libc().errno().set(e.error().number());
        return failure;
      }
    }
  }
}
