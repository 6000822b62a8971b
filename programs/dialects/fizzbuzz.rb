# input: 9 15
# output: Fizz
# output: Buzz
# output: 11
# output: Fizz
# output: 13
# output: 14
# output: FizzBuzz
def divides(d, n)
  return n % d == 0
end

first = gets.to_i
last = gets.to_i
for n in first..last
  if divides(3, n) and divides(5, n)
    puts "FizzBuzz"
  elsif divides(3, n)
    puts "Fizz"
  elsif divides(5, n)
    puts "Buzz"
  else
    puts n
  end
end
