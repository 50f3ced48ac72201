# Writes what rootscan must know of this Ruby and of a gem, a line for each fact. The arguments are the gem's folder and the file.
require "rbconfig"

File.open(ARGV.fetch(1), "w") do |facts|
  facts.puts RbConfig.ruby, RUBY_VERSION, RbConfig::CONFIG["rubyhdrdir"], RbConfig::CONFIG["rubyarchhdrdir"]
  Dir.chdir(ARGV.fetch(0))
  Dir["*.gemspec"].flat_map { Gem::Specification.load(_1)&.extensions.to_a }.grep(/extconf\.rb\z/).uniq.each { facts.puts _1 }
end
