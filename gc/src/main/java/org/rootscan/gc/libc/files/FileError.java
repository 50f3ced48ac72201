package org.rootscan.gc.libc.files;

/** The ways in which a call on files fails, with the numbers that Linux gives them. */
public enum FileError {
  EPERM(1),
  ENOENT(2),
  EIO(5),
  ENXIO(6),
  EBADF(9),
  EAGAIN(11),
  ENOMEM(12),
  EACCES(13),
  EBUSY(16),
  EEXIST(17),
  EXDEV(18),
  ENODEV(19),
  ENOTDIR(20),
  EISDIR(21),
  EINVAL(22),
  EMFILE(24),
  ENOTTY(25),
  EFBIG(27),
  ENOSPC(28),
  ESPIPE(29),
  EROFS(30),
  EPIPE(32),
  ERANGE(34),
  EDEADLK(35),
  ENAMETOOLONG(36),
  ENOSYS(38),
  ENOTEMPTY(39),
  ELOOP(40),
  EOVERFLOW(75),
  EILSEQ(84),
  ENOTSUP(95);

  private final int number;

  FileError(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  public FileException exception() {
    return new FileException(this);
  }

  /** Fails in this way if the condition holds. */
  public void when(boolean condition) {
    if (condition) {
      throw exception();
    }
  }
}
