;; The sampler's inner loops. sweep.ts holds the same loops in TypeScript, and the layout of memory.
;; Here both ends of a chord are found at once, without branches, in the two lanes of a vector.
(module
  (import "sampler" "memory" (memory 1))
  
  (func (export "walk") (param $sweeps i32) (param $moves i32) (param $moveCount i32)
    (local $a i32) (local $b i32) (local $c i32) (local $counter i32) (local $bits i32)
    (local $left i32) (local $slot i32) (local $last i32) (local $first i32) (local $end i32)
    (local $entry i32) (local $at i32) (local $room v128) (local $step f64)

    (local.set $a (i32.load offset=0 (i32.const 0)))
    (local.set $b (i32.load offset=4 (i32.const 0)))
    (local.set $c (i32.load offset=8 (i32.const 0)))
    (local.set $counter (i32.load offset=12 (i32.const 0)))

    (loop $sweep
      (local.set $left (local.get $moveCount))
      (loop $move
        ;; sfc32
        (local.set $bits (i32.add (i32.add (local.get $a) (local.get $b)) (local.get $counter)))
        (local.set $counter (i32.add (local.get $counter) (i32.const 1)))
        (local.set $a (i32.xor (local.get $b) (i32.shr_u (local.get $b) (i32.const 9))))
        (local.set $b (i32.mul (local.get $c) (i32.const 9)))
        (local.set $c (i32.add (i32.rotl (local.get $c) (i32.const 21)) (local.get $bits)))
        (local.set $slot (i32.add (local.get $moves) (i32.shl
          (i32.shr_u (i32.mul (i32.shr_u (local.get $bits) (i32.const 16)) (local.get $left)) (i32.const 16))
          (i32.const 3))))
        (local.set $bits (i32.add (i32.add (local.get $a) (local.get $b)) (local.get $counter)))
        (local.set $counter (i32.add (local.get $counter) (i32.const 1)))
        (local.set $a (i32.xor (local.get $b) (i32.shr_u (local.get $b) (i32.const 9))))
        (local.set $b (i32.mul (local.get $c) (i32.const 9)))
        (local.set $c (i32.add (i32.rotl (local.get $c) (i32.const 21)) (local.get $bits)))

        ;; Take a move that this sweep has not made, and swap it behind those that are left.
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (local.set $last (i32.add (local.get $moves) (i32.shl (local.get $left) (i32.const 3))))
        (local.set $first (i32.load offset=0 (local.get $slot)))
        (local.set $end (i32.load offset=4 (local.get $slot)))
        (i32.store offset=0 (local.get $slot) (i32.load offset=0 (local.get $last)))
        (i32.store offset=4 (local.get $slot) (i32.load offset=4 (local.get $last)))
        (i32.store offset=0 (local.get $last) (local.get $first))
        (i32.store offset=4 (local.get $last) (local.get $end))

        (local.set $room (v128.const f64x2 inf inf))
        (local.set $entry (local.get $first))
        (loop $chord
          (local.set $room (f64x2.pmin (local.get $room)
            (f64x2.mul
              (f64x2.sub
                (v128.load offset=0 (local.get $entry))
                (v128.load64_splat (i32.load offset=40 (local.get $entry))))
              (v128.load offset=16 (local.get $entry)))))
          (br_if $chord (i32.lt_u
            (local.tee $entry (i32.add (local.get $entry) (i32.const 48))) (local.get $end))))
        (local.set $room (f64x2.pmax (v128.const f64x2 0 0) (local.get $room)))

        (local.set $step (f64.sub
          (f64.mul
            (f64.add (f64x2.extract_lane 0 (local.get $room)) (f64x2.extract_lane 1 (local.get $room)))
            (f64.add (f64.mul (f64.convert_i32_s (local.get $bits)) (f64.const 0x1p-32))
              (f64.const 0x1.00000001p-1)))
          (f64x2.extract_lane 0 (local.get $room))))
        (loop $update
          (local.set $at (i32.load offset=40 (local.get $first)))
          (f64.store (local.get $at) (f64.add (f64.load (local.get $at))
            (f64.mul (local.get $step) (f64.load offset=32 (local.get $first)))))
          (br_if $update (i32.lt_u
            (local.tee $first (i32.add (local.get $first) (i32.const 48))) (local.get $end))))
        (br_if $move (local.get $left)))
      (br_if $sweep (local.tee $sweeps (i32.sub (local.get $sweeps) (i32.const 1)))))

    (i32.store offset=0 (i32.const 0) (local.get $a))
    (i32.store offset=4 (i32.const 0) (local.get $b))
    (i32.store offset=8 (i32.const 0) (local.get $c))
    (i32.store offset=12 (i32.const 0) (local.get $counter)))

  (func (export "centre") (param $direction i32) (param $directionCount i32) (result f64)
    (local $first i32) (local $end i32) (local $entry i32) (local $at i32)
    (local $push v128) (local $hardest v128) (local $force v128) (local $stiffness v128)
    (local $slope f64) (local $step f64) (local $worst f64)
    (loop $move
      (local.set $first (i32.load offset=0 (local.get $direction)))
      (local.set $end (i32.load offset=4 (local.get $direction)))
      (local.set $hardest (local.tee $force (local.tee $stiffness (v128.const f64x2 0 0))))
      (local.set $entry (local.get $first))
      (loop $walls
        (local.set $push (f64x2.div (v128.const f64x2 1 1) (f64x2.pmax (v128.const f64x2 1e-100 1e-100)
          (f64x2.mul
            (f64x2.sub
              (v128.load offset=0 (local.get $entry))
              (v128.load64_splat (i32.load offset=40 (local.get $entry))))
            (v128.load offset=16 (local.get $entry))))))
        (local.set $hardest (f64x2.pmax (local.get $hardest) (local.get $push)))
        (local.set $force (f64x2.add (local.get $force) (local.get $push)))
        (local.set $stiffness
          (f64x2.add (local.get $stiffness) (f64x2.mul (local.get $push) (local.get $push))))
        (br_if $walls (i32.lt_u
          (local.tee $entry (i32.add (local.get $entry) (i32.const 48))) (local.get $end))))

      (local.set $slope
        (f64.sub (f64x2.extract_lane 0 (local.get $force)) (f64x2.extract_lane 1 (local.get $force))))
      (local.set $step (f64.div (local.get $slope) (f64.add
        (f64x2.extract_lane 0 (local.get $stiffness)) (f64x2.extract_lane 1 (local.get $stiffness)))))
      (local.set $worst (f64x2.extract_lane 0 (f64x2.pmax
        (f64x2.splat (local.get $worst)) (f64x2.splat (f64.mul (local.get $slope) (local.get $step))))))
      (local.set $hardest (f64x2.div (v128.const f64x2 -0.5 0.5) (local.get $hardest)))
      (local.set $step (f64x2.extract_lane 0 (f64x2.pmin
        (f64x2.splat (f64x2.extract_lane 1 (local.get $hardest)))
        (f64x2.pmax (local.get $hardest) (f64x2.splat (f64.mul (local.get $step) (f64.const 1.4)))))))
      (loop $update
        (local.set $at (i32.load offset=40 (local.get $first)))
        (f64.store (local.get $at) (f64.add (f64.load (local.get $at))
          (f64.mul (local.get $step) (f64.load offset=32 (local.get $first)))))
        (br_if $update (i32.lt_u
          (local.tee $first (i32.add (local.get $first) (i32.const 48))) (local.get $end))))
      (local.set $direction (i32.add (local.get $direction) (i32.const 8)))
      (br_if $move (local.tee $directionCount (i32.sub (local.get $directionCount) (i32.const 1)))))
    (local.get $worst)))
