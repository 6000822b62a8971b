local n = io.read("n")
local a, seed = {}, 1
for i = 1, n do
  seed = (seed * 75 + 74) % 65537
  a[i] = seed
end
for i = 0, n - 1 do
  for j = 1, n - 1 - i do
    if a[j] > a[j + 1] then local t = a[j]; a[j] = a[j + 1]; a[j + 1] = t end
  end
end
print(a[n // 2 + 1])
