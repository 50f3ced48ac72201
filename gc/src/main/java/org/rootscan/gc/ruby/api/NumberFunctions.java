package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;

/** Integers and Floats. */
final class NumberFunctions extends ExportGroup<RubyCall> {

  NumberFunctions() {
    super("Numbers", "rootscan/functions.h");
    function(
        "long rb_num2int(VALUE number)",
        "Any number as an int; RangeError if it does not fit.",
        c -> c.types().numbers().toInteger(c.number(0), Integer.SIZE, false, "int"));
    function(
        "unsigned long rb_num2uint(VALUE number)",
        "Any number as an unsigned int; RangeError if it does not fit.",
        c -> c.types().numbers().toInteger(c.number(0), Integer.SIZE, true, "int"));
    function(
        "long long rb_num2ll(VALUE number)",
        "Any number as a long long; RangeError if it does not fit.",
        c ->
            c.returnLongLong(
                c.types().numbers().toInteger(c.number(0), Long.SIZE, false, "long long")));
    function(
        "unsigned long long rb_num2ull(VALUE number)",
        "Any number as an unsigned long long; RangeError if it does not fit.",
        c ->
            c.returnLongLong(
                c.types().numbers().toInteger(c.number(0), Long.SIZE, true, "long long")));
    function(
        "VALUE rb_ll2inum(long long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.types().numbers().integer(c.longLong(0)));
    function(
        "VALUE rb_ull2inum(unsigned long long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.types().numbers().unsigned(c.longLong(0)));
    function(
        "VALUE rb_float_new(double value)",
        "A Float.",
        c -> c.types().numbers().newFloat(c.real(0)));
    function(
        "double rb_float_value(VALUE number)",
        "A Float's value.",
        c -> c.returnReal(c.types().numbers().floatValue(c.word(0))));
    alias("RFLOAT_VALUE", "rb_float_value");
    function(
        "double rb_num2dbl(VALUE number)",
        "Any number as a double.",
        c -> c.returnReal(c.types().numbers().toDouble(c.conversions().real(c.word(0)))));
    function(
        "VALUE rb_int2inum(long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.types().numbers().integer(c.signed(0)));
    function(
        "VALUE rb_uint2inum(unsigned long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.types().numbers().unsigned(c.word(0)));
    function(
        "VALUE rb_int2big(long number)",
        "A Bignum, however small.",
        c -> c.types().numbers().bignum(c.signed(0) >= 0, Math.abs(c.signed(0))));
    function(
        "VALUE rb_big_new(long digits, int positive)",
        "A Bignum of so many 32-bit digits, all zero.",
        c -> c.types().numbers().withDigits(c.integer(1) != 0, c.signed(0)));
    function(
        "long rb_num2long(VALUE number)",
        "Any number as a long; RangeError if it does not fit.",
        c -> c.types().numbers().toWord(c.number(0), false));
    alias("rb_big2long", "rb_num2long");
    function(
        "unsigned long rb_num2ulong(VALUE number)",
        "Any number as an unsigned long; RangeError if it does not fit.",
        c -> c.types().numbers().toWord(c.number(0), true));
  }
}
