# The algorithm of example:binary-trees, for CRuby.
# usage: ruby binary_trees.rb DEPTH
class Node
  attr_reader :left, :right

  def initialize(left, right)
    @left = left
    @right = right
    @unused = nil
  end
end

def build(depth) = depth == 0 ? Node.new(nil, nil) : Node.new(build(depth - 1), build(depth - 1))

def count(tree) = tree.left ? 1 + count(tree.left) + count(tree.right) : 1

MIN_DEPTH = 4
max = Integer(ARGV[0])
puts "stretch tree of depth #{max + 1}\t check: #{count(build(max + 1))}"
keeper = build(max)
MIN_DEPTH.step(max, 2) do |depth|
  rounds = 1 << (max - depth + MIN_DEPTH)
  total = 0
  rounds.times { total += count(build(depth)) }
  puts "#{rounds}\t trees of depth #{depth}\t check: #{total}"
end
puts "long lived tree of depth #{max}\t check: #{count(keeper)}"
