package org.rootscan.gc.libc.files;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls that take a path. Their rules are all checked here, so a private view and the host's
 * own files fail alike. A relative path starts from a descriptor's directory, or from {@link
 * #HERE}.
 */
public final class FileTree {
  /** {@code AT_FDCWD}: the working directory. */
  public static final int HERE = -100;

  private static final long NANOSECONDS = 1_000_000_000;

  private final Descriptors descriptors;
  private final LongSupplier clock;
  private final Refusals refusals;
  private final Resolver resolver;
  private final String start;
  private @Nullable Directory working;
  private int mask = 022;
  private long inodes;
  private long temporaryNames;
  private boolean changedGranted;

  /** The clock gives nanoseconds. */
  public FileTree(Sandbox sandbox, Descriptors descriptors, LongSupplier clock) {
    this.descriptors = descriptors;
    this.clock = clock;
    Skeleton skeleton = new Skeleton(sandbox);
    start = skeleton.workingPath();
    refusals = new Refusals(start);
    resolver = new Resolver(skeleton, refusals);
  }

  /** Returns a new descriptor. */
  public int open(int at, String path, int flags, int mode) {
    descriptors.lowestFree(0);
    boolean creating = (flags & OpenFile.CREATE) != 0;
    boolean exclusive = creating && (flags & OpenFile.EXCLUSIVE) != 0;
    Place place =
        resolve(
            at,
            path,
            exclusive
                ? Resolver.Last.ENTRY
                : (flags & OpenFile.NO_FOLLOW) != 0 ? Resolver.Last.KEEP : Resolver.Last.FOLLOW,
            creating);
    FileError.EISDIR.when(creating && place.slashed());
    FileError.EEXIST.when(exclusive && place.node() != null);
    OpenFile file;
    if (creating && place.node() == null) {
      RegularFile.Contents contents = changing(place).createFile(place.name(), masked(mode));
      touch(contents.file());
      file = new OpenRegularFile(contents, flags, this);
    } else {
      file =
          openExisting(
              (flags & OpenFile.DIRECTORY) != 0 ? place.directory() : place.existing(), flags);
    }
    if (file.node() instanceof Directory directory && directory.closed) {
      refusals.add(base(at, path), path, false);
    }
    return descriptors.add(file, 0, (flags & OpenFile.CLOSE_ON_EXEC) != 0);
  }

  private OpenFile openExisting(Node node, int flags) {
    boolean reading = OpenFile.reads(flags);
    boolean truncating = (flags & OpenFile.TRUNCATE) != 0;
    boolean writing = OpenFile.writes(flags) || truncating;
    FileError.ELOOP.when(node instanceof SymbolicLink);
    FileError.EISDIR.when(node instanceof Directory && (writing || (flags & OpenFile.CREATE) != 0));
    node.require((reading ? Node.READ : 0) | (writing ? Node.WRITE : 0));
    if (node instanceof Directory directory) {
      return new OpenDirectory(directory, flags);
    } else if (node instanceof Device device) {
      return device.descriptor() < 0 ? device.open(flags) : descriptors.get(device.descriptor());
    } else if (node instanceof RegularFile regular) {
      OpenRegularFile file = new OpenRegularFile(regular.open(reading, writing), flags, this);
      if (truncating) {
        file.resize(0);
      }
      return file;
    }
    // The host's pipes, devices and sockets lead elsewhere, so a grant does not open them.
    throw FileError.EACCES.exception();
  }

  public Node find(int at, String path, boolean follow) {
    return resolve(at, path, follow ? Resolver.Last.FOLLOW : Resolver.Last.KEEP, false).existing();
  }

  /** A node's {@code st_ino}. */
  public long inode(Node node) {
    if (node.inode == 0) {
      node.inode = ++inodes;
    }
    return node.inode;
  }

  public void makeDirectory(int at, String path, int mode) {
    Place place = vacant(at, path, true);
    changing(place).createDirectory(place.name(), masked(mode));
    created(place);
  }

  public void makeSymbolicLink(String target, int at, String path) {
    FileError.ENOENT.when(target.isEmpty());
    FileError.ENAMETOOLONG.when(target.length() >= Resolver.LONGEST_PATH);
    Place place = vacant(at, path, false);
    changing(place).createSymbolicLink(place.name(), target);
    created(place);
  }

  public String readLink(int at, String path) {
    if (find(at, path, false) instanceof SymbolicLink link) {
      return link.target();
    }
    throw FileError.EINVAL.exception();
  }

  public void link(Node node, int at, String path) {
    Place place = vacant(at, path, false);
    FileError.EXDEV.when(node.granted != place.parent().granted || node instanceof Device);
    // Hosts differ on whether a link to a symbolic link follows it.
    FileError.EPERM.when(!(node instanceof RegularFile));
    changing(place).link(place.name(), node);
  }

  public void unlink(int at, String path) {
    Place place = resolve(at, path, Resolver.Last.ENTRY, false);
    Node node = place.existing();
    FileError.EISDIR.when(node instanceof Directory);
    FileError.EACCES.when(node.fixed);
    changing(place).remove(place.name(), node);
  }

  public void removeDirectory(int at, String path) {
    Place place = resolve(at, path, Resolver.Last.ENTRY, false);
    Directory directory = place.directory();
    FileError.EINVAL.when(place.name().equals("."));
    FileError.EBUSY.when(directory.fixed);
    FileError.ENOTEMPTY.when(place.isDots() || !directory.names().isEmpty());
    changing(place).remove(place.name(), directory);
  }

  public void rename(int fromAt, String fromPath, int toAt, String toPath) {
    Place from = resolve(fromAt, fromPath, Resolver.Last.ENTRY, false);
    Place to = resolve(toAt, toPath, Resolver.Last.ENTRY, true);
    Node node = from.existing();
    Node replaced = to.node();
    FileError.EBUSY.when(
        from.isDots() || to.isDots() || node.fixed || (replaced != null && replaced.fixed));
    FileError.EACCES.when(to.parent().closed);
    FileError.EXDEV.when(from.parent().granted != to.parent().granted);
    FileError.ENOTDIR.when(to.slashed() && !(node instanceof Directory));
    if (node.equals(replaced)) {
      return;
    }
    if (node instanceof Directory directory) {
      FileError.EINVAL.when((to.parent().path() + "/").startsWith(directory.path() + "/"));
      FileError.ENOTEMPTY.when(replaced != null && !to.directory().names().isEmpty());
    } else {
      FileError.EISDIR.when(replaced instanceof Directory);
    }
    changing(from).move(from.name(), node, changing(to), to.name());
    if (node instanceof Directory directory) {
      directory.seenAt(to.parent(), to.name());
    }
  }

  public void setPermissions(Node node, int mode) {
    requireOwn(node);
    node.setPermissions(mode);
  }

  /** In nanoseconds. */
  public void setTimes(Node node, long accessed, long modified) {
    requireOwn(node);
    node.setTimes(accessed, modified);
  }

  public void changeDirectory(Node node) {
    if (!(node instanceof Directory directory)) {
      throw FileError.ENOTDIR.exception();
    }
    directory.require(Node.SEARCH);
    working = directory;
  }

  public String workingPath() {
    if (working == null) {
      working = resolver.resolve("/", start, Resolver.Last.FOLLOW, false).directory();
    }
    return working.path();
  }

  /** The absolute path, with no links or dots, of something that exists. */
  public String realPath(String path) {
    Place place = resolve(HERE, path, Resolver.Last.FOLLOW, false);
    if (place.existing() instanceof Directory directory) {
      return directory.path();
    }
    String parent = place.parent().path();
    return (parent.equals("/") ? "" : parent) + "/" + place.name();
  }

  /** A path that starts with the prefix, ends in six more characters, and names nothing yet. */
  public String unusedName(String prefix) {
    while (true) {
      String digits = Long.toString(++temporaryNames, Character.MAX_RADIX);
      String path = prefix + "0".repeat(6 - digits.length()) + digits;
      if (resolve(HERE, path, Resolver.Last.ENTRY, false).node() == null) {
        return path;
      }
    }
  }

  /** Sets the {@code umask}, and returns the one before. */
  public int swapMask(int newMask) {
    int old = mask;
    mask = newMask & 0777;
    return old;
  }

  /**
   * The time that a change is stamped with: whole seconds, since a collector's callbacks move the
   * clock.
   */
  public long now() {
    return clock.getAsLong() / NANOSECONDS * NANOSECONDS;
  }

  public Refusals refusals() {
    return refusals;
  }

  /** Whether the program has changed anything in a granted folder. */
  public boolean hasChangedGranted() {
    return changedGranted;
  }

  void touch(Node node) {
    node.touch(now());
    changedGranted |= node.granted;
  }

  private void requireOwn(Node node) {
    FileError.EPERM.when(node.fixed && !node.granted);
    // Java opens a file to set its times, and opening a pipe or a device may wait or do harm.
    FileError.EPERM.when(
        node.granted
            && !(node instanceof RegularFile
                || node instanceof Directory
                || node instanceof SymbolicLink));
    changedGranted |= node.granted;
  }

  private void created(Place place) {
    Node node = place.parent().find(place.name());
    if (node != null) {
      touch(node);
    }
  }

  /** The directory that a place is in, once it is known that its entries may change. */
  private Directory changing(Place place) {
    place.parent().require(Node.WRITE);
    FileError.EILSEQ.when(place.parent().granted && HostNames.toHost(place.name()) == null);
    touch(place.parent());
    return place.parent();
  }

  private Place vacant(int at, String path, boolean forDirectory) {
    Place place = resolve(at, path, Resolver.Last.ENTRY, true);
    FileError.EEXIST.when(place.node() != null);
    FileError.ENOENT.when(place.slashed() && !forDirectory);
    return place;
  }

  private Place resolve(int at, String path, Resolver.Last last, boolean creating) {
    return resolver.resolve(base(at, path), path, last, creating);
  }

  private String base(int at, String path) {
    if (path.startsWith("/")) {
      return "/";
    } else if (at == HERE) {
      return workingPath();
    } else if (descriptors.get(at).node() instanceof Directory directory) {
      return directory.path();
    }
    throw FileError.ENOTDIR.exception();
  }

  private int masked(int mode) {
    return mode & 0777 & ~mask;
  }
}
