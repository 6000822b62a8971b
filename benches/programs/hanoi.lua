local moves = 0
local function move(n, from, to, via)
  if n == 0 then return end
  move(n - 1, from, via, to)
  moves = moves + 1
  move(n - 1, via, to, from)
end
move(io.read("n"), 1, 3, 2)
print(moves)
