package org.rootscan.gc.libc.files;

import org.jspecify.annotations.Nullable;

/** Something that a name or a descriptor refers to. The program owns every one. */
public class Node {
  public static final int READ = 0400;
  public static final int WRITE = 0200;
  public static final int SEARCH = 0100;

  /** What a node is. */
  public enum Kind {
    PIPE(1),
    DEVICE(2),
    DIRECTORY(4),
    BLOCK_DEVICE(6),
    FILE(8),
    LINK(10),
    SOCKET(12);

    private static final int SHIFT = 12;

    private final int code;

    Kind(int code) {
      this.code = code;
    }

    /** Its {@code d_type}. */
    public int code() {
      return code;
    }

    static Kind ofMode(int mode) {
      for (Kind kind : values()) {
        if (kind.code == mode >> SHIFT) {
          return kind;
        }
      }
      return DEVICE;
    }
  }

  private final Kind kind;

  int permissions;
  long links = 1;

  /** Whether it is in a granted folder. No rename or link crosses between those and the rest. */
  boolean granted;

  /** Whether it is a granted folder, or on the way to one, and so cannot be moved or removed. */
  boolean fixed;

  /** The host's file that changes are written through to. */
  @Nullable HostEntry host;

  /** Given out when the program first asks, so that it does not depend on the host. */
  long inode;

  private long accessed;
  private long modified;

  /** Once the program has changed it, its times are by the program's clock. */
  private boolean ownTimes;

  Node(Kind kind, int permissions) {
    this.kind = kind;
    this.permissions = permissions;
  }

  public final Kind kind() {
    return kind;
  }

  /** Its {@code st_mode}. */
  public final int mode() {
    return kind.code << Kind.SHIFT | permissions;
  }

  public final long links() {
    return links;
  }

  /** Its {@code st_dev}. */
  public final int device() {
    return granted ? 2 : 1;
  }

  public long size() {
    return 0;
  }

  /** In nanoseconds. Reading does not change it. */
  public final long accessed() {
    return accessed;
  }

  /** In nanoseconds. */
  public final long modified() {
    return modified;
  }

  /** Fails unless its owner has all of these permissions. */
  public final void require(int wanted) {
    FileError.EACCES.when((permissions & wanted) != wanted);
  }

  /** Catches up with what other processes have done to it. */
  public final void refresh() {
    HostStatus status = host == null ? null : host.status();
    if (status != null) {
      adopt(status);
    }
  }

  void adopt(HostStatus status) {
    permissions = status.permissions();
    links = kind == Kind.DIRECTORY ? 1 : status.links();
    if (!ownTimes) {
      modified = status.modified();
      accessed = modified;
    }
  }

  /** The set-user, set-group and sticky bits are dropped. */
  final void setPermissions(int mode) {
    if (host != null && links > 0) {
      host.setPermissions(mode & 0777);
    }
    permissions = mode & 0777;
  }

  final void setTimes(long newAccessed, long newModified) {
    if (host != null && links > 0) {
      host.setTimes(newAccessed, newModified);
    }
    accessed = newAccessed;
    modified = newModified;
    ownTimes = true;
  }

  /** Notes a change. The host stamps its own file. */
  final void touch(long now) {
    accessed = now;
    modified = now;
    ownTimes = true;
  }

  /** One of its names has gone. */
  void unlinked() {
    links--;
  }
}
