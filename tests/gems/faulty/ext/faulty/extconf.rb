require "mkmf"

create_makefile("faulty")
