require "minitest/autorun"
require "tally"

class TallyTest < Minitest::Test
  def test_counts_words_whatever_their_case
    assert_equal({ "the" => 2, "stack" => 1, "and" => 1, "heap" => 1 }, Tally.words("The stack, and the heap."))
  end

  def test_finds_none_in_an_empty_text
    assert_empty Tally.words("")
  end
end
