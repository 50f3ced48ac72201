require "fileutils"
require "open3"
require "tmpdir"

# Debian's source packages, which are kept in the user's cache folder.
module Debian
  KEPT = File.join(ENV.fetch("XDG_CACHE_HOME") { File.join(Dir.home, ".cache") }, "rootscan-ci", "sources")

  module_function

  def quietly(*command, **options) = Open3.capture3(*command, **options).first

  # Options that turn apt to the system's own sources with deb-src as their type, and change nothing of the system's.
  def apt_options
    @apt_options ||= begin
      FileUtils.mkdir_p(["#{KEPT}/apt/parts", "#{KEPT}/apt/lists/partial"])
      Dir["/etc/apt/sources.list", "/etc/apt/sources.list.d/*.{list,sources}"].each do |file|
        text = File.read(file)
        next unless text.include?("debian")
        File.write("#{KEPT}/apt/parts/#{File.basename(file)}", text.gsub(/^deb /, "deb-src ").gsub(/^Types:.*/, "Types: deb-src"))
      end
      options = %W[-o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts=#{KEPT}/apt/parts
                   -o Dir::State::Lists=#{KEPT}/apt/lists -o Dir::Cache=#{KEPT}/apt]
      quietly("apt-get", *options, "update")
      options
    end
  end

  # The upstream tarball, without Debian's patches. A mirror may lack some version, so each is tried.
  def tarball(package)
    found = -> { Dir["#{KEPT}/#{package}_*.orig.tar.{gz,bz2,xz}"].max }
    return found.call if found.call
    quietly("apt-cache", *apt_options, "showsrc", package).scan(/^Version: (.*)/).flatten.uniq.each do |version|
      quietly("apt-get", *apt_options, "source", "--download-only", "#{package}=#{version}", chdir: KEPT)
      return found.call if found.call
    end
    abort "apt-get could not get the source of #{package}"
  end

  def unpacked(package)
    Dir.mktmpdir do |folder|
      system("tar", "xf", tarball(package), "-C", folder, exception: true)
      entries = Dir.children(folder)
      yield entries.one? ? File.join(folder, entries.first) : folder
    end
  end
end
