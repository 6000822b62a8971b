{ The greatest common divisor, by Euclid's subtraction. }
{ input: 60 18 }
{ output: 6 }
program Gcd;
begin
  ReadLn(a);
  ReadLn(b);
  while a <> b do
  begin
    if a > b then a := a - b
    else b := b - a
  end;
  WriteLn(a)
end.
