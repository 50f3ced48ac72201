package org.rootscan.gc.libc.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.FileTree;
import org.rootscan.gc.libc.files.Node;
import org.rootscan.gc.libc.files.OpenDirectory;
import org.rootscan.vm.machine.Memory;

/** The calls that open, make, move and remove what a path names. */
final class PathFunctions extends FallibleFunctions {
  private static final int HERE = FileTree.HERE;

  // The flags of unlinkat and linkat.
  private static final int REMOVE_DIRECTORY = 0x200;
  private static final int FOLLOW = 0x400;

  private static final int LONGEST_NAME = 255;

  PathFunctions() {
    super("Paths (fcntl.h, unistd.h, stdio.h, sys/stat.h)", "fcntl.h");
    numeric(
        "int open(const char *path, int flags, ...)",
        "Opens a file that the sandbox holds, and returns the lowest free descriptor.",
        c -> c.files().open(HERE, c.text(0), c.integer(1), c.integer(2)));
    numeric(
        "int openat(int directory, const char *path, int flags, ...)",
        "open, with a relative path starting from an open directory.",
        c -> c.files().open(c.integer(0), c.text(1), c.integer(2), c.integer(3)));
    declaredIn("stdio.h");
    attempt(
        "int remove(const char *path)",
        "Removes a file, or an empty directory.",
        c ->
            remove(
                c,
                HERE,
                c.text(0),
                c.files().find(HERE, c.text(0), false).kind() == Node.Kind.DIRECTORY));
    attempt(
        "int rename(const char *from, const char *to)",
        "Moves a name. Between a granted folder and the private /tmp it fails with EXDEV.",
        c -> c.files().rename(HERE, c.text(0), HERE, c.text(1)));
    declaredIn(StreamFunctions.POSIX_HEADER);
    attempt(
        "int renameat(int from_directory, const char *from, int to_directory, const char *to)",
        "rename, from open directories.",
        c -> c.files().rename(c.integer(0), c.text(1), c.integer(2), c.text(3)));
    declaredIn("sys/stat.h");
    attempt(
        "int mkdir(const char *path, mode_t mode)",
        "Makes a directory.",
        c -> c.files().makeDirectory(HERE, c.text(0), c.integer(1)));
    attempt(
        "int mkdirat(int directory, const char *path, mode_t mode)",
        "mkdir, from an open directory.",
        c -> c.files().makeDirectory(c.integer(0), c.text(1), c.integer(2)));
    declaredIn("unistd.h");
    attempt(
        "int unlink(const char *path)",
        "Removes a name. An open file lasts until it is closed.",
        c -> remove(c, HERE, c.text(0), false));
    attempt(
        "int rmdir(const char *path)",
        "Removes an empty directory.",
        c -> remove(c, HERE, c.text(0), true));
    attempt(
        "int unlinkat(int directory, const char *path, int flags)",
        "unlink or rmdir, from an open directory.",
        c -> remove(c, c.integer(0), c.text(1), (c.integer(2) & REMOVE_DIRECTORY) != 0));
    attempt(
        "int linkat(int from_directory, const char *from, int to_directory, const char *to, int"
            + " flags)",
        "Gives a regular file another name.",
        c ->
            c.files()
                .link(
                    c.files().find(c.integer(0), c.text(1), (c.integer(4) & FOLLOW) != 0),
                    c.integer(2),
                    c.text(3)));
    attempt(
        "int symlinkat(const char *target, int directory, const char *path)",
        "Makes a symbolic link, which the program can follow only within the sandbox.",
        c -> c.files().makeSymbolicLink(c.text(0), c.integer(1), c.text(2)));
    numeric(
        "ssize_t readlinkat(int directory, const char *path, char *to, size_t size)",
        "Stores what fits of a link's target, with no zero after it, and returns that length.",
        PathFunctions::readlinkat);
    attempt(
        "int chdir(const char *path)",
        "Changes the working directory.",
        c -> c.files().changeDirectory(c.files().find(HERE, c.text(0), true)));
    attempt(
        "int fchdir(int directory)",
        "chdir to an open directory.",
        c -> c.files().changeDirectory(c.file(0).node()));
    pointer(
        "char *getcwd(char *to, size_t size)",
        "Stores the working directory's path; given 0, in a block from malloc.",
        PathFunctions::getcwd);
    declaredIn("rootscan/system.h");
    pointer(
        "char *rs_real_path(const char *path, char *to)",
        "What realpath does.",
        c -> storeOrAllocate(c, c.word(1), c.files().realPath(c.text(0))));
    numeric(
        "int rs_read_directory(int directory, struct dirent *entry)",
        "Stores a directory's next entry and returns 1, or returns 0 at its end.",
        PathFunctions::readDirectory);
  }

  private static void remove(LibcCall c, int at, String path, boolean directory) {
    if (directory) {
      c.files().removeDirectory(at, path);
    } else {
      c.files().unlink(at, path);
    }
  }

  private static long readlinkat(LibcCall c) {
    FileError.EINVAL.when(c.signed(3) <= 0);
    byte[] target = c.files().readLink(c.integer(0), c.text(1)).getBytes(ISO_8859_1);
    int kept = (int) Math.min(target.length, c.signed(3));
    c.memory().writeBytes(c.word(2), Arrays.copyOf(target, kept));
    return kept;
  }

  private static long getcwd(LibcCall c) {
    String path = c.files().workingPath();
    long size = c.word(1);
    FileError.EINVAL.when(c.word(0) != 0 && size == 0);
    FileError.ERANGE.when(size > 0 && size <= path.length());
    long buffer =
        c.word(0) != 0
            ? c.word(0)
            : c.libc().heap().allocate(size != 0 ? size : path.length() + 1L);
    FileError.ENOMEM.when(buffer == 0);
    return storeText(c, buffer, path);
  }

  /** A {@code struct dirent} is two words, a short, a byte and the name. */
  private static long readDirectory(LibcCall c) {
    if (!(c.file(0) instanceof OpenDirectory directory)) {
      throw FileError.ENOTDIR.exception();
    }
    OpenDirectory.Entry entry = directory.next();
    if (entry == null) {
      return 0;
    }
    FileError.ENAMETOOLONG.when(entry.name().length() > LONGEST_NAME);
    Memory memory = c.memory();
    long small = c.word(1) + 2L * memory.wordSize();
    long name = small + Short.BYTES + 1;
    memory.setWord(c.word(1), c.files().inode(entry.node()));
    memory.setWord(c.word(1) + memory.wordSize(), directory.seek(0, Channel.FROM_HERE));
    memory.store(small, Short.BYTES, name + entry.name().length() + 1 - c.word(1));
    memory.store(small + Short.BYTES, 1, entry.node().kind().code());
    storeText(c, name, entry.name());
    return 1;
  }
}
