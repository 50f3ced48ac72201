-- Floating point and fields: masses that pull on one another.
local bodies = {}
for i = 1, 8 do bodies[i] = {x = i * 1.5, y = i * i / 7, z = 3 / i, vx = 0.0, vy = 0.1 * i, vz = 0.0, mass = 9.0 - i} end
for _ = 1, tonumber(arg[1] or 60000) do
  for i, a in ipairs(bodies) do
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local square = dx * dx + dy * dy + dz * dz + 0.5
      local pull = 0.001 / (square * math.sqrt(square))
      a.vx, a.vy, a.vz = a.vx - dx * b.mass * pull, a.vy - dy * b.mass * pull, a.vz - dz * b.mass * pull
      b.vx, b.vy, b.vz = b.vx + dx * a.mass * pull, b.vy + dy * a.mass * pull, b.vz + dz * a.mass * pull
    end
    a.x, a.y, a.z = a.x + a.vx * 0.001, a.y + a.vy * 0.001, a.z + a.vz * 0.001
  end
end
print(string.format("%.3f", bodies[1].x))
