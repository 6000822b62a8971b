# The greatest common divisor, by Euclid's subtraction.
# input: 60 18
# output: 6
a = gets.to_i
b = gets.to_i
while a != b
  if a > b
    a -= b
  else
    b -= a
  end
end
puts a
