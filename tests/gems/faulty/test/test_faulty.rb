# Ordinary use, with no call of GC.
require "faulty"

3.times { [sound_held_by_ruby(["x" * 2000]), sound_literal, sound_core_class] }
missing_guard
embedded_bytes([+"short"])
stale_buffer_pointer
2.times { unregistered_global }
2.times { dead_wrapper }
new_pair(false).then { |pair| 2.times { unmarked_field(pair) } }
new_pair(true).then { |pair| 6.times { missing_write_barrier(pair) } }
lost_block
unmarked_owner(borrower)
overrun("x" * 2000)
without_gvl
[-> { crash(8) }, -> { unsupported }].each do |call|
  call.call
rescue Rootscan::Fault => e
  puts e.message
end
puts "carried on"
