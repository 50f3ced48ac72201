# Loaded into every Ruby that the command starts, after a line that sets Rootscan::EXTENSIONS, GEM and VERSION.
# It has each way of requiring an extension load the shim.
module Rootscan
  RECLAIMERS = [] # Each shim adds an object whose #call runs the dfrees of what Ruby has dropped.

  class << self
    # The shim that a feature names, or else the feature.
    def redirect(feature)
      path = File.path(feature)
      stem = path.delete_suffix(".so")
      name, shim = EXTENSIONS.find { |each, _| stem == each || stem.end_with?("/#{each}") }
      name, shim = EXTENSIONS.find { |each, _| File.basename(each) == File.basename(stem) } unless name
      return feature unless name

      kind, found = $LOAD_PATH.resolve_feature_path(path)
      return feature if kind == :rb
      abort "rootscan: error: this is Ruby #{RUBY_VERSION}, and not #{VERSION}; name it with --ruby" unless RUBY_VERSION == VERSION

      ours = stem == name || (name.include?("/") && stem.end_with?("/#{name}"))
      ours || !found || found.start_with?("#{GEM}/") ? shim : feature
    rescue LoadError
      shim
    end

    # What C requires is not seen here, but finds the shims on the load path.
    def lead_load_path
      $LOAD_PATH.unshift($LOAD_PATH.delete(__dir__) || __dir__) unless $LOAD_PATH.first == __dir__
    end

    def main_ractor? = !defined?(Ractor) || Ractor.current == Ractor.main
  end

  module Loading
    private

    def require(feature)
      return super unless Rootscan.main_ractor?

      Rootscan.lead_load_path
      super(Rootscan.redirect(feature))
    end
  end

  module RelativeLoading
    private

    def require_relative(feature)
      place = caller_locations(1, 1).first
      base = place.absolute_path || place.path
      raise LoadError, "cannot infer basepath" if base.start_with?("(eval")

      Kernel.require(File.expand_path(feature, File.dirname(base)))
    end
  end

  module PublicLoading
    include Loading
    public :require
  end

  # The shim keeps each wrapped struct alive until it is asked.
  module Collecting
    def start(**)
      RECLAIMERS.each(&:call) if Rootscan.main_ractor?
      super
    end
  end

  # These come before Kernel's own methods, which RubyGems and Bundler replace.
  Object.include(Loading, RelativeLoading)
  Kernel.singleton_class.prepend(PublicLoading)
  GC.singleton_class.prepend(Collecting)
end
