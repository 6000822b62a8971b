; The greatest common divisor, by Euclid's subtraction.
; input: 60 18
; output: 6
(read a)
(read b)
(while (!= a b)
  (seq
    (if (> a b)
        (= a (- a b))
        (= b (- b a)))))
(print a)
