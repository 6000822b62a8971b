{ The digits of a number, and how often the most frequent one occurs. }
{ input: 1002003 }
{ output: 7 digits, at most 4 alike }
PROGRAM Digits;
VAR
  n, count: INTEGER;
  seen: ARRAY [10] OF INTEGER;

FUNCTION Largest(values: ARRAY OF INTEGER): INTEGER;
VAR i, best: INTEGER;
BEGIN
  FOR i := 0 TO Length(values) - 1 DO
    IF values[i] > best THEN best := values[i];
  Exit(best)
END;

BEGIN
  ReadLn(N);
  REPEAT
    seen[n MOD 10] := seen[n MOD 10] + 1;
    count := count + 1;
    n := n DIV 10
  UNTIL n = 0;
  WriteLn(count, "digits, at most", Largest(seen), "alike")
END.
