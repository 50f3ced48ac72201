/* A locale's names and formats.
 *
 * Defines: nl_langinfo */
#include <langinfo.h>
#include <stdlib.h>

static char *const texts[] = {
    [CODESET] = "ANSI_X3.4-1968",
    [RADIXCHAR] = ".",
    [D_T_FMT] = "%a %b %e %H:%M:%S %Y",
    [D_FMT] = "%m/%d/%y",
    [T_FMT] = "%H:%M:%S",
    [T_FMT_AMPM] = "%I:%M:%S %p",
    [AM_STR] = "AM",
    [PM_STR] = "PM",
    [YESEXPR] = "^[yY]",
    [NOEXPR] = "^[nN]",
    [CRNCYSTR] = "-",
    [DAY_1] = "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
    [ABDAY_1] = "Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat",
    [MON_1] = "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
    [ABMON_1] = "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
};

char *nl_langinfo(nl_item item) {
    if (item == CODESET && MB_CUR_MAX > 1) return "UTF-8";
    return (unsigned)item < sizeof texts / sizeof *texts && texts[item] ? texts[item] : "";
}
