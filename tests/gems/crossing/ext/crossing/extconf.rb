require "mkmf"

abort "a function of Ruby's is missing" unless have_func("rb_enc_interned_str", "ruby/encoding.h") && have_func("rb_array_const_ptr", "ruby.h")
abort "a function that there is not was found" if have_func("rb_no_such_function")
have_func("rb_hash_new_capa")
check_sizeof("long")
create_header
create_makefile("crossing/crossing")
