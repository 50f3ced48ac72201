require "fileutils"
require_relative "debian"

# Lua, zlib's minigzip and libgc's gctest, as a compiler's arguments, and the work that each is given.
module Programs
  SCRIPTS = File.expand_path("../peers/lua", __dir__)

  # `ours` and `theirs` are flags for rootscan alone, and for the other compilers alone.
  Program = Struct.new(:package, :sources, :flags, :ours, :theirs, keyword_init: true)

  # `brief` is a smaller size of the work. Where output tells of the platform, only what matches `common` is compared.
  Work = Struct.new(:program, :arguments, :brief, :input, :common, keyword_init: true)

  ALL = {
    "lua" => Program.new(package: "lua5.4", sources: "src/l*.c", flags: [], ours: [], theirs: %w[-lm]),
    "zlib" => Program.new(package: "zlib", sources: "{*.c,test/minigzip.c}", flags: %w[-I . -D HAVE_UNISTD_H], ours: [], theirs: []),
    # rootscan has no fork, and no page protection to collect incrementally with, so the peers do without too.
    "gctest" => Program.new(package: "libgc", sources: "{tests/test.c,extra/gc.c}", flags: %w[-I include],
                            ours: %W[-I #{__dir__}/libgc -D HAVE_CONFIG_H],
                            theirs: %w[-DALL_INTERIOR_POINTERS -DNO_TEST_HANDLE_FORK -DGC_DISABLE_INCREMENTAL])
  }.freeze

  WORK = {
    **{ "calls" => 27, "trees" => 2, "floats" => 1500, "strings" => 1 }.to_h do |script, size|
      ["Lua, #{script}", Work.new(program: "lua", arguments: %W[#{script}.lua], brief: [size.to_s])]
    end,
    "zlib, minigzip -9" => Work.new(program: "zlib", arguments: %w[-9], input: "text"),
    "gctest" => Work.new(program: "gctest", arguments: [], common: /^Collector appears to work/)
  }.freeze

  module_function

  # Yields each program with its arguments, in the folder of its sources.
  def each_source
    ALL.each do |name, program|
      Debian.unpacked(program.package) do |tree|
        Dir.chdir(tree) { yield name, program, Dir[program.sources] - %w[src/luac.c] + program.flags }
      end
    end
  end

  # Puts the scripts in the present folder, and a text to compress: Lua's sources, so many times.
  def write_inputs(copies)
    FileUtils.cp(Dir["#{SCRIPTS}/*.lua"], ".")
    File.binwrite("text", Debian.unpacked("lua5.4") { |tree| Dir["#{tree}/src/*.[ch]"].map { File.binread(_1) }.join } * copies)
  end
end
