# Runs a gem's extconf.rb with rootscan as the compiler, and writes what it decided to the file "plan": each fact as a key,
# a space, and a value that ends in a zero byte. The arguments are the compiler, its socket and the script.
require "rbconfig"
require "shellwords"
require "socket"

compiler, ROOTSCAN_SOCKET, $0 = ARGV.shift(3)
[RbConfig::CONFIG, RbConfig::MAKEFILE_CONFIG].each do |config|
  config.update("CC" => compiler, "CPP" => "#{compiler} -E", "LDSHARED" => "#{compiler} -shared")
  %w[CFLAGS CPPFLAGS LDFLAGS DLDFLAGS LIBS MAINLIBS ARCH_FLAG LIBRUBYARG LIBRUBYARG_STATIC LIBRUBYARG_SHARED
     cflags cppflags optflags debugflags warnflags hardenflags].each { config[_1] = +"" }
end
require "mkmf"

module RootscanPlan
  PATH = File.expand_path("plan")
  FILE = File.open(PATH, "wb").tap { _1.sync = true }

  def self.note(key, values) = Array(values).each { FILE.write("#{key} #{_1}\0") }

  def self.words(text)
    config = RbConfig::CONFIG.merge("srcdir" => $srcdir, "hdrdir" => $hdrdir, "arch_hdrdir" => $arch_hdrdir, "topdir" => $topdir)
    Shellwords.split(RbConfig.expand(text.dup, config).gsub(/\$\(\w+\)/, ""))
  end

  def self.source_of(object)
    stem = File.basename(object, ".*")
    names = [*$srcs.select { File.basename(_1, ".*") == stem }, *%w[.c .cc .cpp .S .s].map { object.sub(/\.\w+\z/, _1) }]
    places = names.product([".", *words($VPATH.join(" "))]).map { |name, folder| File.expand_path(name, folder) }
    places.find { File.file?(_1) } || names.first
  end

  # Assembly for another processor leaves nothing once it is preprocessed, or only a note for the linker.
  def blank_assembly?(source)
    return false unless source.end_with?(".S") && File.file?(source)

    File.write("conftest.c", "#include #{source.dump}\n")
    text = xpopen(cpp_command(""), &:read)
    $?.success? && text.lines.all?(/\A\s*(#|\.section\s+\.note|\z)/)
  ensure
    FileUtils.rm_f("conftest.c")
  end

  def create_makefile(target, *)
    super.tap do
      RootscanPlan.note("target", target)
      RootscanPlan.note("source", $objs.map { RootscanPlan.source_of(_1) }.reject { blank_assembly?(_1) })
      RootscanPlan.note("flag", RootscanPlan.words([$INCFLAGS, $defs.join(" "), $CPPFLAGS, $CFLAGS].join(" ")))
      RootscanPlan.note("library", RootscanPlan.words([$libs, $LOCAL_LIBS, $LDFLAGS].join(" ")).grep(/\A-l|\.a\z/))
    end
  end

  # The running rootscan compiles what needs no shell. It works in another folder.
  def xsystem(command, *rest, **options)
    return super unless command.is_a?(String) && command.start_with?(RbConfig::CONFIG["CC"]) && !command.match?(/[<>|;&`$]|\s-E\b/)

    words = command.shellsplit.drop(1).map { _1.sub(/\A(-[IL](?=.)|(?=conftest))(.*)/m) { $1 + File.expand_path($2) } }
    words.push("-o", File.expand_path("conftest.o")) unless words.include?("-o")
    answer = UNIXSocket.open(ROOTSCAN_SOCKET) do |socket|
      socket.write(*words.map { "#{_1}\0" })
      socket.close_write
      socket.read
    end
    MakeMakefile::Logging.message("%s\n%s", command, answer[1..])
    (rest.first || options)[:werror] ? answer == "0" : answer.start_with?("0")
  end

  # Some of Ruby's inline functions are macros here.
  def try_func(name, libraries, headers = nil, *)
    super || (name.to_s.match?(/\Arb_\w+\z/) && macro_defined?(name, cpp_include(headers)))
  end

  # Each probe runs clang, so the answers are kept from one run to the next.
  ANSWERS = File.exist?("answers") ? Marshal.load(File.binread("answers")) : {}
  at_exit { File.binwrite(File.join(File.dirname(PATH), "answers"), Marshal.dump(ANSWERS)) }

  %i[try_compile try_link try_cpp].each do |probe|
    define_method(probe) do |*arguments, **options, &block|
      next super(*arguments, **options, &block) if block

      key = [probe, arguments, options, $INCFLAGS, $CPPFLAGS, $CFLAGS, $LDFLAGS, $libs, $LIBPATH].inspect
      ANSWERS.fetch(key) { ANSWERS[key] = super(*arguments, **options) }
    end
  end

  %i[have_library find_library pkg_config].each do |probe|
    define_method(probe) do |library, *rest, &block|
      (probe == :pkg_config ? nil : super(library, *rest, &block)).tap { |found| RootscanPlan.note("lacking", library) unless found }
    end
  end
end

MakeMakefile.prepend(RootscanPlan)
load $0
