# Stands in front of RubyGems, which Ruby loads before anything that a command line requires. RUBYOPT comes after that.
real = ($LOAD_PATH.map(&:to_s) - [__dir__]).map { File.join(_1, "rubygems.rb") }.find { File.file?(_1) }
require real if real
require File.join(__dir__, "rootscan_prelude")
