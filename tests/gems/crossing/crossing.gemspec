Gem::Specification.new do |spec|
  spec.name = "crossing"
  spec.version = "1.0"
  spec.summary = "Crosses the bridge in every way, and has no bug"
  spec.authors = ["rootscan"]
  spec.required_ruby_version = ">= 3.1"
  spec.extensions = ["ext/crossing/extconf.rb"]
end
