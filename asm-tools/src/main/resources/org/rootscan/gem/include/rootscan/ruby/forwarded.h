/* The functions that are forwarded to Ruby, and those that the bridge answers itself. */
#ifndef ROOTSCAN_GEM_RUBY_FORWARDED_H
#define ROOTSCAN_GEM_RUBY_FORWARDED_H

RS_DECLARATIONS

#endif
