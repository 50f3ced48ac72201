# Full-heap mark time of CRuby on the four reference heaps.
# usage: ruby mark_cruby.rb tree|list|random|wide OBJECTS      prints million objects a second
class Node
  attr_accessor :a, :b, :c

  def initialize = @a = @b = @c = nil
end

def tree(nodes, from, count)
  return if count.zero?

  left = (count - 1) / 2
  nodes[from].a = tree(nodes, from + 1, left)
  nodes[from].b = tree(nodes, from + 1 + left, count - 1 - left)
  nodes[from]
end

def build(shape, n)
  nodes = Array.new(n) { Node.new }
  return nodes if shape == "wide"

  case shape
  when "tree" then tree(nodes, 0, n)
  when "list" then nodes.each_cons(2) { |x, y| x.a = y }
  when "random"
    rng = Random.new(1)
    nodes.shuffle!(random: rng)
    nodes.each_with_index { |x, i| x.a, x.b, x.c = nodes[(i + 1) % n], nodes[rng.rand(n)], nodes[rng.rand(n)] }
  end
  nodes.first.tap { nodes.clear }
end

n = Integer(ARGV[1])
GC.disable
$root = build(ARGV[0], n)
GC.enable
times = Array.new(7) do
  GC.start
  started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
  GC.start(immediate_sweep: false)
  Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
end
abort "the heap did not stay live" if GC.stat(:heap_marked_slots) < n
puts (n / times.sort[3] / 1e6).round(1)
