package org.rootscan.gc.run;

import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.libc.functions.LibcLibrary;
import org.rootscan.gc.ruby.api.RubyLibrary;

/** The sets of libraries that a program can be linked against. Each call makes a new table. */
public final class Exports {
  private Exports() {}

  /** For a {@link GuestProcess}. */
  public static ExportTable libc() {
    return new ExportTable(new LibcLibrary());
  }

  /** For a {@link RubyProcess}. */
  public static ExportTable libcAndRuby() {
    return new ExportTable(new LibcLibrary(), new RubyLibrary());
  }
}
