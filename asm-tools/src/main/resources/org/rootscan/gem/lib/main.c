/* An extension has no main of its own. Its Init function is called when Ruby asks.
 *
 * Defines: main */
#include <ruby.h>

int main(void) { rs_serve(); }
