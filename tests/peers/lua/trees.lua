-- Short-lived tables: malloc, free and Lua's own collector.
local function tree(depth)
  if depth == 0 then return {} end
  return {tree(depth - 1), tree(depth - 1)}
end
local function count(node) return node[1] and 1 + count(node[1]) + count(node[2]) or 1 end
local total = 0
for _ = 1, tonumber(arg[1] or 100) do total = total + count(tree(14)) end
print(total)
