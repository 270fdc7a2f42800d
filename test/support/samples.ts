/** A text in each notation, as its tool would write it. */
export const SAMPLES = {
  isl: '# tiles\n[n] -> { [i, j] : 0 <= i, j <= n or i = -1; [0:3, 5] }\n',
  imitator:
    '(* Result by: IMITATOR *)\nBEGIN CONSTRAINT\n 2*p > q\n& q >= 0\nOR\n  p = 1/2\n<good|bad>\n False\nEND CONSTRAINT\n\nConstraint soundness : exact\n',
  ppl: '{ A >= 0, -A + 2*B > -3 }, { B = 1 }\n',
  uppaal: '(x<=15 && y-x<-3) || (P.x==2)\n',
  cdd: '* a cone\nV-representation\nlinearity 1 3\nbegin\n 3 3 rational\n 1 1/2 -1.5E+00\n 0 1 0\n 0 1 1\nend\n',
  smtlib:
    '; a notch\n(declare-const x Real)\n(declare-fun |y z| () Real)\n(assert (let ((d (- x |y z|))) (and (<= 0 d 2.5) (not (and (< x 1) (> (* 2 x) (/ 1 3)))))))\n(check-sat)\n',
  formula: '(p.x >= 0 && p.x < 2*a[i]) || /* far */ !(a[i] <= 2.5 || a[i] == 7)\n',
  horn: '(set-logic HORN)\n(declare-fun up (Int Bool) Bool)\n(assert (up 0 true))\n(assert (forall ((n Int) (b Bool)) (=> (and (up n b) (< n 9)) (up (ite b (+ n 2) (mod n 3)) (not b)))))\n(assert (forall ((n Int)) (=> (up n true) (<= 0 n 4))))\n(check-sat)\n',
  tchecker:
    '// REACHABLE false\ndigraph gate {\n  0 [initial="true", intval="n=0", labels="", vloc="<Up,Far>", zone="(0<=x<=2 && 0<=y)"]\n  1 [intval="n=1", labels="", vloc="<Up,Near>", zone="(1<x && x==y+1)"]\n  2 [intval="n=0", labels="", vloc="<Up,Far>", zone="(2<x<5)"]\n  0 -> 1 [vedge="<Train@go>"]\n}\n',
};
