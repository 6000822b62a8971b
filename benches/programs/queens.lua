local function place(row, n, columns, rising, falling)
  if row > n then return 1 end
  local ways = 0
  for column = 1, n do
    local up, down = row + column, row - column + n
    if not columns[column] and not rising[up] and not falling[down] then
      columns[column], rising[up], falling[down] = true, true, true
      ways = ways + place(row + 1, n, columns, rising, falling)
      columns[column], rising[up], falling[down] = false, false, false
    end
  end
  return ways
end
local function flags(n)
  local all = {}
  for i = 1, n do all[i] = false end
  return all
end
local n = io.read("*n")
print(place(1, n, flags(n), flags(2 * n), flags(2 * n)))
