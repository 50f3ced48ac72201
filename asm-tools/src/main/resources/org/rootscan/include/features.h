/* Programs include this to learn which C library they have. This one is not glibc, so __GLIBC__ is not defined. */
#ifndef ROOTSCAN_FEATURES_H
#define ROOTSCAN_FEATURES_H

#include <rootscan/base.h>
#include <sys/cdefs.h>

#define __GNUC_PREREQ(major, minor) (__GNUC__ > (major) || (__GNUC__ == (major) && __GNUC_MINOR__ >= (minor)))

#endif
