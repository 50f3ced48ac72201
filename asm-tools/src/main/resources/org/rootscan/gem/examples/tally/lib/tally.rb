# Counts the words of a text.
module Tally
end

require "tally/tally"
