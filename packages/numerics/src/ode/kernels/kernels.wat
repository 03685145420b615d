;; The inner loops of ODE integration. kernels.ts says what each does, and holds the same loops in
;; TypeScript. Here they work on two numbers at once, and check no index.
(module
  (import "ode" "memory" (memory 1))

  (func (export "combine") (param $target i32) (param $base i32) (param $vectors i32)
    (param $weights i32) (param $count i32) (param $factor f64) (param $bytes i32)
    (local $at i32) (local $next i32) (local $last i32) (local $one v128) (local $other v128)
    ;; Each pass adds two vectors. If the count is odd, the first vector has a pass of its own.
    (local.set $last (i32.add (local.get $weights) (i32.shl (local.get $count) (i32.const 3))))
    (if (i32.and (local.get $count) (i32.const 1)) (then
      (local.set $one (f64x2.splat (f64.mul (local.get $factor) (f64.load (local.get $weights)))))
      (loop $pair
        (v128.store (i32.add (local.get $target) (local.get $at))
          (f64x2.add
            (v128.load (i32.add (local.get $base) (local.get $at)))
            (f64x2.mul (local.get $one) (v128.load (i32.add (local.get $vectors) (local.get $at))))))
        (br_if $pair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes))))
      (local.set $base (local.get $target))
      (local.set $vectors (i32.add (local.get $vectors) (local.get $bytes)))
      (local.set $weights (i32.add (local.get $weights) (i32.const 8)))))
    (loop $twoVectors
      (br_if 1 (i32.ge_u (local.get $weights) (local.get $last)))
      (local.set $one (f64x2.splat (f64.mul (local.get $factor) (f64.load (local.get $weights)))))
      (local.set $other (f64x2.splat (f64.mul (local.get $factor) (f64.load offset=8 (local.get $weights)))))
      (local.set $next (i32.add (local.get $vectors) (local.get $bytes)))
      (local.set $at (i32.const 0))
      (loop $pair
        (v128.store (i32.add (local.get $target) (local.get $at))
          (f64x2.add
            (f64x2.add
              (v128.load (i32.add (local.get $base) (local.get $at)))
              (f64x2.mul (local.get $one) (v128.load (i32.add (local.get $vectors) (local.get $at)))))
            (f64x2.mul (local.get $other) (v128.load (i32.add (local.get $next) (local.get $at))))))
        (br_if $pair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes))))
      (local.set $base (local.get $target))
      (local.set $vectors (i32.add (local.get $next) (local.get $bytes)))
      (local.set $weights (i32.add (local.get $weights) (i32.const 16)))
      (br $twoVectors)))

  (func (export "relativeSquares") (param $values i32) (param $before i32) (param $after i32)
    (param $floor i32) (param $bytes i32) (result f64)
    (local $at i32) (local $ratio v128) (local $sum v128)
    (loop $pair
      (local.set $ratio (f64x2.div
        (v128.load (i32.add (local.get $values) (local.get $at)))
        (f64x2.add
          (f64x2.max
            (f64x2.abs (v128.load (i32.add (local.get $before) (local.get $at))))
            (f64x2.abs (v128.load (i32.add (local.get $after) (local.get $at)))))
          (v128.load (i32.add (local.get $floor) (local.get $at))))))
      (local.set $sum (f64x2.add (local.get $sum) (f64x2.mul (local.get $ratio) (local.get $ratio))))
      (br_if $pair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes))))
    (f64.add (f64x2.extract_lane 0 (local.get $sum)) (f64x2.extract_lane 1 (local.get $sum))))

  (func (export "dot") (param $one i32) (param $other i32) (param $bytes i32) (result f64)
    (local $at i32) (local $sum v128)
    (loop $pair
      (local.set $sum (f64x2.add (local.get $sum) (f64x2.mul
        (v128.load (i32.add (local.get $one) (local.get $at)))
        (v128.load (i32.add (local.get $other) (local.get $at))))))
      (br_if $pair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes))))
    (f64.add (f64x2.extract_lane 0 (local.get $sum)) (f64x2.extract_lane 1 (local.get $sum))))

  (func (export "multiply") (param $rowEnds i32) (param $rows i32) (param $block i32) (param $output i32)
    (local $end i32) (local $sum v128)
    (loop $row
      (local.set $end (i32.load (local.get $rowEnds)))
      (local.set $sum (v128.const f64x2 0 0))
      (loop $blocks
        (local.set $sum (f64x2.add (local.get $sum) (f64x2.add
          (f64x2.mul (v128.load offset=0 (local.get $block))
            (v128.load64_lane 1 (i32.load offset=36 (local.get $block))
              (v128.load64_zero (i32.load offset=32 (local.get $block)))))
          (f64x2.mul (v128.load offset=16 (local.get $block))
            (v128.load64_lane 1 (i32.load offset=44 (local.get $block))
              (v128.load64_zero (i32.load offset=40 (local.get $block))))))))
        (br_if $blocks (i32.lt_u (local.tee $block (i32.add (local.get $block) (i32.const 48))) (local.get $end))))
      (f64.store (local.get $output)
        (f64.add (f64x2.extract_lane 0 (local.get $sum)) (f64x2.extract_lane 1 (local.get $sum))))
      (local.set $output (i32.add (local.get $output) (i32.const 8)))
      (local.set $rowEnds (i32.add (local.get $rowEnds) (i32.const 4)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  (func (export "addTerms") (param $rowEnds i32) (param $rows i32) (param $block i32)
    (param $rowFactors i32) (param $factor f64) (param $totals i32)
    (local $end i32) (local $scale v128)
    (loop $row
      (local.set $end (i32.load (local.get $rowEnds)))
      (local.set $scale (f64x2.splat (f64.mul (local.get $factor) (f64.load (local.get $rowFactors)))))
      (loop $blocks
        (v128.store offset=0 (local.get $totals) (f64x2.add (v128.load offset=0 (local.get $totals))
          (f64x2.mul (local.get $scale) (f64x2.mul (v128.load offset=0 (local.get $block))
            (v128.load64_lane 1 (i32.load offset=36 (local.get $block))
              (v128.load64_zero (i32.load offset=32 (local.get $block))))))))
        (v128.store offset=16 (local.get $totals) (f64x2.add (v128.load offset=16 (local.get $totals))
          (f64x2.mul (local.get $scale) (f64x2.mul (v128.load offset=16 (local.get $block))
            (v128.load64_lane 1 (i32.load offset=44 (local.get $block))
              (v128.load64_zero (i32.load offset=40 (local.get $block))))))))
        (local.set $totals (i32.add (local.get $totals) (i32.const 32)))
        (br_if $blocks (i32.lt_u (local.tee $block (i32.add (local.get $block) (i32.const 48))) (local.get $end))))
      (local.set $rowFactors (i32.add (local.get $rowFactors) (i32.const 8)))
      (local.set $rowEnds (i32.add (local.get $rowEnds) (i32.const 4)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  (func (export "arrange") (param $factors i32) (param $matrix i32) (param $order i32)
    (param $scale i32) (param $shift f64) (param $size i32) (param $stride i32)
    (local $row i32) (local $column i32) (local $variable i32) (local $source i32) (local $at i32)
    (local $weight f64)
    (loop $rows
      (local.set $variable (i32.load (i32.add (local.get $order) (i32.shl (local.get $row) (i32.const 2)))))
      (local.set $weight (f64.neg (f64.load (i32.add (local.get $scale) (local.get $variable)))))
      (local.set $source (i32.add (local.get $matrix) (i32.mul (local.get $variable) (local.get $size))))
      (local.set $at (i32.add (local.get $factors) (i32.shl (local.get $row) (i32.const 3))))
      (local.set $column (i32.const 0))
      (loop $columns
        (f64.store (local.get $at) (f64.mul (local.get $weight) (f64.load (i32.add (local.get $source)
          (i32.load (i32.add (local.get $order) (i32.shl (local.get $column) (i32.const 2))))))))
        (local.set $at (i32.add (local.get $at) (local.get $stride)))
        (br_if $columns (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 1))) (local.get $size))))
      (local.set $at (i32.add (local.get $factors)
        (i32.mul (local.get $row) (i32.add (local.get $stride) (i32.const 8)))))
      (f64.store (local.get $at)
        (f64.sub (f64.load (local.get $at)) (f64.mul (local.get $weight) (local.get $shift))))
      (br_if $rows (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $size)))))

  ;; target[from..to) −= factor × source[from..to), with positions in bytes. Pairs start at even
  ;; positions, because a load that straddles two recent stores is slow.
  (func $subtract (param $target i32) (param $source i32) (param $from i32) (param $to i32) (param $factor f64)
    (local $both v128)
    (local.set $to (i32.add (local.get $target) (local.get $to)))
    (local.set $target (i32.add (local.get $target) (local.get $from)))
    (local.set $source (i32.add (local.get $source) (local.get $from)))
    (br_if 0 (i32.ge_u (local.get $target) (local.get $to)))
    (if (i32.and (local.get $from) (i32.const 8)) (then
      (f64.store (local.get $target)
        (f64.sub (f64.load (local.get $target)) (f64.mul (local.get $factor) (f64.load (local.get $source)))))
      (local.set $target (i32.add (local.get $target) (i32.const 8)))
      (local.set $source (i32.add (local.get $source) (i32.const 8)))))
    (local.set $both (f64x2.splat (local.get $factor)))
    (local.set $to (i32.sub (local.get $to) (i32.const 8)))
    (if (i32.lt_u (local.get $target) (local.get $to)) (then
      (loop $pair
        (v128.store (local.get $target)
          (f64x2.sub (v128.load (local.get $target)) (f64x2.mul (local.get $both) (v128.load (local.get $source)))))
        (local.set $source (i32.add (local.get $source) (i32.const 16)))
        (br_if $pair (i32.lt_u (local.tee $target (i32.add (local.get $target) (i32.const 16))) (local.get $to))))))
    (if (i32.eq (local.get $target) (local.get $to)) (then
      (f64.store (local.get $target)
        (f64.sub (f64.load (local.get $target)) (f64.mul (local.get $factor) (f64.load (local.get $source))))))))

  ;; The position in bytes of the pivot for the diagonal entry at $k, in a column of $end bytes.
  (func $pivot (param $column i32) (param $k i32) (param $end i32) (result i32)
    (local $best i32) (local $largest f64) (local $size f64)
    (local.set $best (local.get $k))
    (local.set $largest (f64.mul (f64.const 10) (f64.abs (f64.load (i32.add (local.get $column) (local.get $k))))))
    (loop $rows
      (local.set $size (f64.abs (f64.load (i32.add (local.get $column) (local.get $k)))))
      (if (f64.gt (local.get $size) (local.get $largest)) (then
        (local.set $largest (local.get $size))
        (local.set $best (local.get $k))))
      (br_if $rows (i32.lt_u (local.tee $k (i32.add (local.get $k) (i32.const 8))) (local.get $end))))
    (local.get $best))

  (func $swapRows (param $factors i32) (param $rowOrder i32) (param $one i32) (param $other i32)
    (param $size i32) (param $stride i32)
    (local $held f64) (local $a i32) (local $b i32) (local $variable i32)
    (local.set $a (i32.add (local.get $rowOrder) (i32.shr_u (local.get $one) (i32.const 1))))
    (local.set $b (i32.add (local.get $rowOrder) (i32.shr_u (local.get $other) (i32.const 1))))
    (local.set $variable (i32.load (local.get $a)))
    (i32.store (local.get $a) (i32.load (local.get $b)))
    (i32.store (local.get $b) (local.get $variable))
    (loop $columns
      (local.set $a (i32.add (local.get $factors) (local.get $one)))
      (local.set $b (i32.add (local.get $factors) (local.get $other)))
      (local.set $held (f64.load (local.get $a)))
      (f64.store (local.get $a) (f64.load (local.get $b)))
      (f64.store (local.get $b) (local.get $held))
      (local.set $factors (i32.add (local.get $factors) (local.get $stride)))
      (br_if $columns (local.tee $size (i32.sub (local.get $size) (i32.const 1))))))

  (func (export "factorise") (param $factors i32) (param $rowOrder i32) (param $size i32) (param $stride i32)
    (local $k i32) (local $end i32) (local $last i32) (local $column i32) (local $other i32)
    (local $at i32) (local $inverse f64) (local $entry f64)
    (local.set $end (i32.shl (local.get $size) (i32.const 3)))
    (local.set $last (i32.add (local.get $factors) (i32.mul (local.get $size) (local.get $stride))))
    (local.set $column (local.get $factors))
    (loop $pivots
      (local.set $at (call $pivot (local.get $column) (local.get $k) (local.get $end)))
      (if (i32.ne (local.get $at) (local.get $k)) (then
        (call $swapRows (local.get $factors) (local.get $rowOrder) (local.get $k) (local.get $at)
          (local.get $size) (local.get $stride))))
      (local.set $at (i32.add (local.get $column) (local.get $k)))
      (local.set $inverse (f64.div (f64.const 1) (f64.load (local.get $at))))
      (f64.store (local.get $at) (local.get $inverse))
      (local.set $other (i32.add (local.get $column) (local.get $stride)))
      (br_if 1 (i32.ge_u (local.get $other) (local.get $last)))
      (loop $columns
        (local.set $at (i32.add (local.get $at) (i32.const 8)))
        (f64.store (local.get $at) (f64.mul (f64.load (local.get $at)) (local.get $inverse)))
        (br_if $columns (i32.lt_u (i32.add (local.get $at) (i32.const 8)) (i32.add (local.get $column) (local.get $end)))))
      (loop $columns
        (local.set $entry (f64.load (i32.add (local.get $other) (local.get $k))))
        (if (f64.ne (local.get $entry) (f64.const 0)) (then
          (call $subtract (local.get $other) (local.get $column) (i32.add (local.get $k) (i32.const 8))
            (local.get $end) (local.get $entry))))
        (br_if $columns (i32.lt_u (local.tee $other (i32.add (local.get $other) (local.get $stride))) (local.get $last))))
      (local.set $k (i32.add (local.get $k) (i32.const 8)))
      (local.set $column (i32.add (local.get $column) (local.get $stride)))
      (br $pivots)))

  (func (export "solve") (param $factors i32) (param $rowOrder i32) (param $order i32) (param $scale i32)
    (param $vector i32) (param $scratch i32) (param $size i32) (param $stride i32)
    (local $k i32) (local $end i32) (local $variable i32) (local $value f64)
    (local.set $end (i32.shl (local.get $size) (i32.const 3)))
    (loop $gather
      (local.set $variable (i32.load (i32.add (local.get $rowOrder) (i32.shr_u (local.get $k) (i32.const 1)))))
      (f64.store (i32.add (local.get $scratch) (local.get $k)) (f64.mul
        (f64.load (i32.add (local.get $scale) (local.get $variable)))
        (f64.load (i32.add (local.get $vector) (local.get $variable)))))
      (br_if $gather (i32.lt_u (local.tee $k (i32.add (local.get $k) (i32.const 8))) (local.get $end))))
    (local.set $k (i32.const 0))
    (loop $forward
      (local.set $value (f64.load (i32.add (local.get $scratch) (local.get $k))))
      (local.set $k (i32.add (local.get $k) (i32.const 8)))
      (call $subtract (local.get $scratch) (local.get $factors) (local.get $k) (local.get $end) (local.get $value))
      (local.set $factors (i32.add (local.get $factors) (local.get $stride)))
      (br_if $forward (i32.lt_u (local.get $k) (local.get $end))))
    (loop $backward
      (local.set $k (i32.sub (local.get $k) (i32.const 8)))
      (local.set $factors (i32.sub (local.get $factors) (local.get $stride)))
      (local.set $value (f64.mul
        (f64.load (i32.add (local.get $scratch) (local.get $k)))
        (f64.load (i32.add (local.get $factors) (local.get $k)))))
      (f64.store (i32.add (local.get $vector)
        (i32.load (i32.add (local.get $order) (i32.shr_u (local.get $k) (i32.const 1))))) (local.get $value))
      (call $subtract (local.get $scratch) (local.get $factors) (i32.const 0) (local.get $k) (local.get $value))
      (br_if $backward (local.get $k)))))
