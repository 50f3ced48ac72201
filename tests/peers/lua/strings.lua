-- Formatting, patterns, hashing and sorting.
local seed, total = 1, 0
for _ = 1, tonumber(arg[1] or 30) do
  local words, counts = {}, {}
  for i = 1, 20000 do
    seed = (seed * 1103515245 + 12345) % 2147483648
    words[i] = string.format("w%x_%s", seed % 5000, ("ab"):rep(seed % 4))
  end
  local text = table.concat(words, " "):gsub("ab", "B")
  for word in text:gmatch("%S+") do counts[word] = (counts[word] or 0) + 1 end
  table.sort(words, function(a, b) return a < b end)
  total = total + #text + counts[words[1]:gsub("ab", "B")]
end
print(total)
