package org.rootscan.gc.libc.functions;

import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.FileTree;
import org.rootscan.gc.libc.files.Node;
import org.rootscan.vm.isa.Arithmetic;

/** The calls that get and set what {@code struct stat} holds. */
final class StatusFunctions extends FallibleFunctions {
  private static final int HERE = FileTree.HERE;
  private static final int NO_FOLLOW = 0x100;

  /** The user and the group that the program is, and that own every file. */
  private static final int OWNER = 1000;

  private static final int BLOCK = 4096;
  private static final int SECTOR = 512;
  private static final long NANOSECONDS = 1_000_000_000;

  // What tv_nsec holds to ask for the present time, or for no change.
  private static final long NOW = (1 << 30) - 1;
  private static final long OMIT = (1 << 30) - 2;

  StatusFunctions() {
    super("File status (sys/stat.h, unistd.h)", "sys/stat.h");
    attempt(
        "int stat(const char *path, struct stat *status)",
        "Describes a file.",
        c -> describe(c, c.files().find(HERE, c.text(0), true), c.word(1)));
    attempt(
        "int lstat(const char *path, struct stat *status)",
        "stat, of a symbolic link itself.",
        c -> describe(c, c.files().find(HERE, c.text(0), false), c.word(1)));
    attempt(
        "int fstat(int descriptor, struct stat *status)",
        "stat, of an open file.",
        c -> describe(c, opened(c), c.word(1)));
    attempt(
        "int fstatat(int directory, const char *path, struct stat *status, int flags)",
        "stat or lstat, from an open directory.",
        c -> describe(c, at(c), c.word(2)));
    attempt(
        "int fchmod(int descriptor, mode_t mode)",
        "Sets the nine permission bits of an open file.",
        c -> c.files().setPermissions(opened(c), c.integer(1)));
    attempt(
        "int fchmodat(int directory, const char *path, mode_t mode, int flags)",
        "fchmod, by path.",
        c -> {
          Node node = at(c);
          FileError.ENOTSUP.when(node.kind() == Node.Kind.LINK);
          c.files().setPermissions(node, c.integer(2));
        });
    attempt(
        "int futimens(int descriptor, const struct timespec *times)",
        "Sets when an open file was last read and last changed.",
        c -> setTimes(c, opened(c), c.word(1)));
    attempt(
        "int utimensat(int directory, const char *path, const struct timespec *times, int flags)",
        "futimens, by path.",
        c -> setTimes(c, at(c), c.word(2)));
    numeric(
        "mode_t umask(mode_t mask)",
        "Sets the permissions that new files lack, and returns the mask before, which starts as"
            + " 022.",
        c -> c.files().swapMask(c.integer(0)));
    declaredIn("unistd.h");
    attempt(
        "int access(const char *path, int mode)",
        "Checks that a file exists, and that its owner has these permissions.",
        c -> access(c.files().find(HERE, c.text(0), true), c.integer(1)));
    attempt(
        "int faccessat(int directory, const char *path, int mode, int flags)",
        "access, from an open directory.",
        c -> access(at(c), c.integer(2)));
  }

  private static Node opened(LibcCall c) {
    Node node = c.file(0).node();
    node.refresh();
    return node;
  }

  /** The node of a call whose arguments are a directory, a path, something else and flags. */
  private static Node at(LibcCall c) {
    return c.files().find(c.integer(0), c.text(1), (c.integer(3) & NO_FOLLOW) == 0);
  }

  private static void access(Node node, int mode) {
    FileError.EINVAL.when((mode & ~7) != 0);
    node.require(mode * Node.SEARCH);
  }

  /** Words come first and then ints, so that the layout is the same however a machine aligns. */
  private static void describe(LibcCall c, Node node, long address) {
    long size = fitting(c, node.size());
    long[] words = {
      node.device(),
      c.files().inode(node),
      node.links(),
      0,
      size,
      BLOCK,
      (size + BLOCK - 1) / BLOCK * (BLOCK / SECTOR),
      Math.floorDiv(node.accessed(), NANOSECONDS),
      Math.floorMod(node.accessed(), NANOSECONDS),
      Math.floorDiv(node.modified(), NANOSECONDS),
      Math.floorMod(node.modified(), NANOSECONDS),
      Math.floorDiv(node.modified(), NANOSECONDS),
      Math.floorMod(node.modified(), NANOSECONDS)
    };
    long at = address;
    for (long word : words) {
      c.memory().setWord(at, word);
      at += c.memory().wordSize();
    }
    for (int value : new int[] {node.mode(), OWNER, OWNER, 0}) {
      c.memory().store(at, Integer.BYTES, value);
      at += Integer.BYTES;
    }
  }

  private static void setTimes(LibcCall c, Node node, long times) {
    long second = times == 0 ? 0 : times + 2L * c.memory().wordSize();
    c.files().setTimes(node, time(c, times, node.accessed()), time(c, second, node.modified()));
  }

  private static long time(LibcCall c, long timespec, long unchanged) {
    long fraction = timespec == 0 ? NOW : c.memory().word(timespec + c.memory().wordSize());
    if (fraction == NOW || fraction == OMIT) {
      return fraction == NOW ? c.files().now() : unchanged;
    }
    FileError.EINVAL.when(fraction < 0 || fraction >= NANOSECONDS);
    long seconds = Arithmetic.signed(c.memory().word(timespec), c.memory().spec().unusedBits());
    long most = Long.MAX_VALUE / NANOSECONDS - 1;
    return Math.max(-most, Math.min(most, seconds)) * NANOSECONDS + fraction;
  }
}
