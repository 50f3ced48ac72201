/* The functions of termios.h that only read or change a struct.
 *
 * Defines: cfgetispeed cfgetospeed cfsetispeed cfsetospeed cfmakeraw */
#include <termios.h>

speed_t cfgetispeed(const struct termios *settings) { return settings->c_ispeed; }

speed_t cfgetospeed(const struct termios *settings) { return settings->c_ospeed; }

int cfsetispeed(struct termios *settings, speed_t speed) {
    settings->c_ispeed = speed;
    return 0;
}

int cfsetospeed(struct termios *settings, speed_t speed) {
    settings->c_ospeed = speed;
    return 0;
}

void cfmakeraw(struct termios *settings) {
    settings->c_iflag &= ~(tcflag_t)(BRKINT | ICRNL | IGNBRK | IGNCR | INLCR | ISTRIP | IXON | PARMRK);
    settings->c_oflag &= ~(tcflag_t)OPOST;
    settings->c_cflag = (settings->c_cflag & ~(tcflag_t)PARENB) | CS8;
    settings->c_lflag &= ~(tcflag_t)(ECHO | ECHONL | ICANON | IEXTEN | ISIG);
    settings->c_cc[VMIN] = 1;
    settings->c_cc[VTIME] = 0;
}
