local n = io.read("*n")
local capacity, best = 10 * n, {}
for room = 0, capacity do best[room] = 0 end
for item = 1, n do
  local weight, value = item * 37 % 91 + 1, item * 53 % 101 + 1
  for room = capacity, weight, -1 do
    local taken = best[room - weight] + value
    if taken > best[room] then best[room] = taken end
  end
end
print(best[capacity])
