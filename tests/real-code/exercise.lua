-- Goes through the parts of Lua that lean on C and its library. What it prints is the same on every platform.
print(select("#", ...), ...)
print(os.getenv("GREETING"), os.getenv("NO_SUCH_VARIABLE"))
print(io.read("n", "n", "l", "a"))

print(math.maxinteger + 1 == math.mininteger, 7 // -2, 7 % -2, 7.5 // 2, 1 << 62, -1 >> 1, 2 ^ 53, 1 / 0, 3 | 4.0)
print(math.tointeger(2 ^ 62), math.ult(1, -1), tonumber("0x1.8p3"), tonumber("z", 36), tonumber("1e"), 1e15, 1e100)
print(string.format("%5.2f|%-8d|%x|%a|%g|%q|%.20s|%e", math.pi, 42, 1 << 40, 0.1, 1e-5, 1 / 3, "text", 12345.678))
for _, name in ipairs { "sqrt", "exp", "log", "sin", "cos", "tan", "atan", "floor", "modf" } do
  print(name, math[name](2.5))
end
math.randomseed(42)
print(math.random(1000), math.random(1000), math.random())

print(("the quick brown fox"):gsub("(%w+) (%w+)", "%2 %1"), ("x = (1 + (2))"):match("%b()"), ("abc"):rep(3, "-"):upper())
print(string.unpack("<i2>I4dz", string.pack("<i2>I4dz", -2, 70000, 1.5, "end")))
print(utf8.char(72, 228, 8364, 128512), utf8.len("häß"), "a" < "B", "a\0b" < "a\0c")

local words = {}
for i = 1, 2000 do words[i] = tostring(i * 7919 % 2003) end
table.sort(words)
print(table.concat(words, ",", 1, 8), #table.concat(words))

local function tree(depth) return depth == 0 and {} or { tree(depth - 1), tree(depth - 1) } end
local function size(node) return node[1] and 1 + size(node[1]) + size(node[2]) or 1 end
for _, mode in ipairs { "generational", "incremental" } do
  collectgarbage(mode)
  local weak, finalized = setmetatable({}, { __mode = "v" }), 0
  for i = 1, 20 do weak[i] = setmetatable(tree(8), { __gc = function() finalized = finalized + 1 end }) end
  collectgarbage()
  collectgarbage()
  print(mode, next(weak), finalized, size(tree(12)))
end

local squares = coroutine.wrap(function()
  for i = 1, 3 do pcall(coroutine.yield, i * i) end
  error({ code = 7 })
end)
print(squares(), squares(), squares(), select(2, pcall(squares)).code)
local function deep(n) return 1 + deep(n + 1) end
print(select(2, pcall(deep, 1)):match("stack overflow"))
local function nested() return assert(load("return " .. ("("):rep(1000) .. "1" .. (")"):rep(1000))) end
print(select(2, pcall(nested)):match("overflow"))
do
  local guard <close> = setmetatable({}, { __close = function() print("closed") end })
  print(load(string.dump(function(a) return a * 2 end))(21), guard ~= nil)
end

local file = assert(io.open("scratch.txt", "w+"))
file:write("first\n", 2, " ", 3.5, "\nlast")
print(file:seek("set", 2), file:read(3), file:seek("end"), file:close())
for line in io.lines("scratch.txt") do print(line) end
print(os.rename("scratch.txt", "moved.txt"), io.open("scratch.txt"))
print(os.remove("moved.txt"), os.remove("moved.txt"))
local temporary = io.tmpfile()
temporary:write(("x"):rep(100000)):seek("set")
print(#temporary:read("a"), temporary:close())

local moment = os.time { year = 2001, month = 14, day = 30, hour = 25 }
print(moment, os.date("!%c|%j|%U|%A %B %d %Y %I:%M %p", moment), os.date("*t", moment).yday)
print(os.setlocale(), os.setlocale("C"), os.difftime(10, 4), os.clock() >= 0)
