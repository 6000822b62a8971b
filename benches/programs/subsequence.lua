local function max(a, b) if a > b then return a end return b end
local n = io.read("n")
local x, y, above, row = {}, {}, {[0] = 0}, {[0] = 0}
for i = 1, n do x[i] = i * i % 7; y[i] = i * 5 % 11; above[i] = 0; row[i] = 0 end
for i = 1, n do
  for j = 1, n do
    if x[i] == y[j] then row[j] = above[j - 1] + 1 else row[j] = max(above[j], row[j - 1]) end
  end
  for j = 1, n do above[j] = row[j] end
end
print(row[n])
