/* Reads one of the options in a text such as "ro,size=4".
 *
 * Defines: getsubopt */
#include <stdlib.h>
#include <string.h>

int getsubopt(char **rest, char *const *names, char **value) {
    char *option = *rest;
    if (!*option) return -1;
    *rest += strcspn(option, ",");
    if (**rest) *(*rest)++ = 0;
    size_t length = strcspn(option, "=");
    for (int i = 0; names[i]; i++) {
        if (strlen(names[i]) == length && !strncmp(names[i], option, length)) {
            *value = option[length] ? option + length + 1 : NULL;
            return i;
        }
    }
    *value = option;
    return -1;
}
