; input: 10
; output: 3628800
(define factorial (n)
  (if (< n 2)
      (return 1)
      (return (* n (call factorial (- n 1))))))

(print (call factorial (read)))
