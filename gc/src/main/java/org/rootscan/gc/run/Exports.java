package org.rootscan.gc.run;

import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.libc.functions.LibcLibrary;
import org.rootscan.gc.ruby.api.RubyLibrary;
import org.rootscan.vm.image.Image;

/** The sets of libraries that a program can be linked against. Each call makes a new table. */
public final class Exports {
  private Exports() {}

  /** For a {@link GuestProcess}. */
  public static ExportTable libc() {
    return new ExportTable(new LibcLibrary());
  }

  /** Whether a program calls anything of Ruby's. */
  public static boolean usesRuby(Image image) {
    ExportTable libc = libc();
    return image.imports().stream().anyMatch(name -> libc.find(name) == null);
  }

  /** For a {@link RubyProcess}. */
  public static ExportTable libcAndRuby() {
    return new ExportTable(new LibcLibrary(), new RubyLibrary());
  }
}
