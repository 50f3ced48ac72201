# Prints what each way of crossing gives. The output must be that of the native extension.
require "crossing/crossing"
require "io/nonblock"
require "objspace"

include Crossing
$stdout.sync = true

def show(name)
  puts "#{name}: #{yield.inspect}"
rescue StandardError, SystemStackError => e
  puts "#{name}: #{e.class} #{e.message}"
end

show(:build) { build }
show(:numbers) { numbers((2**64) - 1, 1.5) }
show(:range) { numbers(2**64, 1) }
show(:write_through) { upcase_in_place(+"quiet" * 20, &:reverse) }
show(:frozen) { upcase_in_place("x".freeze) }
show(:read_through) { (+"a" * 2000).then { |text| seen_after_block(text) { text.setbyte(0, 66) } } }
show(:long) { fill(300_000).then { [_1.size, _1.squeeze, _1.encoding] } }
show(:elements) { swap_ends([nil, 1, "two", 3.5e300]) }
show(:encodings) { ["é€".freeze, "é€".encode("UTF-16LE")].map { characters(_1) } }
show(:arguments) { [arguments(1), arguments(1, 2, 3, 4, size: 5) { nil }] }
show(:keyword) { arguments(1, colour: 2) }
show(:arity) { arguments }
show(:seven) { seven(*"a".."g") }
show(:break) { count_to(5) { break _1 if _1 == "3" } }
show(:fibers) { Array.new(2) { Crossing.count_to(3) }.then { |a, b| [a.next, b.next, a.next, a.next, b.next] } }
show(:block) { sum_past_ten(1..) }
show(:foreach) { invert("a" => 1, b: [2]) }
show(:ensure) { [].tap { |log| catch(:out) { ensured(log) { throw :out } } } }
show(:protect) { [Crossing.protected { 1 }, Crossing.protected { count_to(2) { raise "inner" } }] }
show(:throw) { catch(:up) { count_to(2) { throw_up(_1) } } }
show(:errno) { Crossing.fail("/no/such/file") }
show(:struct) { point(1).to_a }
show(:io) { IO.pipe { |out, into| [write_directly(into, "ab"), into.close, out.read] } }
show(:readiness) { IO.pipe { |out, into| [readiness(out.fileno), into.write("x"), readiness(out.fileno)] } }
show(:handed_on) { handed_on }
show(:address) { (+"same").then { |text| Array.new(3) { address_of(text).tap { GC.start } }.uniq.size } }
show(:regex) { [posix_match("xabbc"), posix_match("ac")] }
show(:overflow) { Crossing.descend(0) }
show(:threads) do
  IO.pipe do |out, into|
    out.nonblock = false
    waiter = Thread.new { wait_for_byte(out.fileno) }
    Thread.pass until waiter.stop?
    into.write(fill(1))
    waiter.value
  end
end

box = Box.new("kept" * 10)
show(:wrapper) { [box, box.nil?, ObjectSpace.memsize_of(box) >= 100_000] }
show(:type) { unbox("text") }
show(:fork) { Process.wait2(fork { exit!(Box.new(box.item.size).item) }).last.exitstatus }
show(:dfree) do
  300.times { Box.new(nil).tap { _1.item = [_1] } }
  GC.start
  GC.compact
  [boxes_freed.between?(280, 300), box.item]
end
