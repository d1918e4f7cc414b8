# Writes the parts in this folder: occt-draw -b -f make.tcl
# The tests take their expected values from the numbers here.
pload MODELING XSDRAW
param write.surfacecurve.mode Off

proc cut {tool} { uplevel #0 "bcut s s $tool; explode s so; copy s_1 s" }
proc add {tool} { uplevel #0 "bfuse s s $tool; unifysamedom s s; explode s so; copy s_1 s" }
proc cut_box {args} { uplevel #0 "box t $args"; cut t }
proc add_box {args} { uplevel #0 "box t $args"; add t }
proc rod {from along radius length} { uplevel #0 "plane p $from $along; pcylinder t p $radius $length" }
proc bore {args} { rod {*}$args; cut t }
proc sweep {points along} {
  uplevel #0 "polyline w [join $points] [lindex $points 0]; mkplane f w; prism t f $along"
}
proc cut_sweep {args} { sweep {*}$args; cut t }
# A section, as pairs of radius and height, turned about z.
proc turn {section} {
  foreach {radius height} $section { lappend points $radius 0 $height }
  uplevel #0 "polyline w $points [lrange $points 0 2]; mkplane f w; revol t f 0 0 0 0 0 1 360"
}
# Walls that rise by 20 from a rectangle, and lean out by the given amount on the way.
proc taper {x0 y0 x1 y1 z out} {
  foreach name {low high} lean "0 $out" level "$z [expr {$z + 20}]" {
    foreach value {a b c d} place "$x0-$lean $y0-$lean $x1+$lean $y1+$lean" { set $value [expr $place] }
    uplevel #0 "polyline $name $a $b $level $c $b $level $c $d $level $a $d $level $a $b $level"
  }
  uplevel #0 "thrusections t 1 1 low high"
}
proc polygon {x y z radius sides start} {
  for {set i 0} {$i < $sides} {incr i} {
    set angle [expr {($start + 360.0 * $i / $sides) * acos(-1) / 180}]
    lappend points [list [expr {$x + $radius * cos($angle)}] [expr {$y + $radius * sin($angle)}] $z]
  }
  return $points
}

# The edges of a shape that lie within a box, each with a value in front.
proc edges_within {shape low high value} {
  set found {}
  foreach edge [uplevel #0 "explode $shape e"] {
    set bounds [uplevel #0 "bounding $edge -optimal"]
    set inside 1
    foreach i {0 1 2} {
      if {[lindex $bounds $i] < [lindex $low $i] - 0.01 || [lindex $bounds $i+3] > [lindex $high $i] + 0.01} {
        set inside 0
      }
    }
    if {$inside} { lappend found $value $edge }
  }
  return $found
}
proc round_edges {shape low high radius} {
  uplevel #0 "blend $shape $shape [edges_within $shape $low $high $radius]"
}
proc round_corners {shape xs ys low high radius} {
  foreach x $xs {
    foreach y $ys {
      lappend edges {*}[edges_within $shape "[expr {$x - 2}] [expr {$y - 2}] $low" "[expr {$x + 2}] [expr {$y + 2}] $high" $radius]
    }
  }
  uplevel #0 "blend $shape $shape $edges"
}
proc bevel_edges {shape low high size} {
  foreach {value edge} [edges_within $shape $low $high $size] { lappend arguments $edge $value }
  uplevel #0 "chamf $shape $shape $arguments"
}

proc save {name} {
  uplevel #0 "newmodel; stepwrite a s $name.step"
  set file [open $name.step]
  set text [read $file]
  close $file
  regsub -all {\n +} $text {} text
  regsub -all {,\n} $text {,} text
  regsub -all { = } $text {=} text
  regsub {FILE_NAME\([^;]*;} $text "FILE_NAME('$name','',(''),(''),'','','');" text
  regsub -all {'Open CASCADE STEP translator[^']*'} $text "'$name'" text
  set file [open $name.step w]
  puts -nonewline $file $text
  close $file
}

box s 200 60 30
cut_sweep {{10 0 30} {22 0 30} {16 0 24}} {0 60 0}
bore {36 0 30} {0 1 0} 5 60
cut_box 50 0 20 8 60 10
bore {54 0 20} {0 1 0} 4 60
cut_box 72 0 24 6 60 6
cut_box 68 0 19 14 60 5
cut_sweep {{95 0 30} {103 0 30} {107 0 22} {91 0 22}} {0 60 0}
cut_box 120 0 23 10 25 7
cut_box 145 0 26 12 20 4
bore {151 20 26} {0 0 1} 6 4
cut_box 170 0 0 9 60 5
cut_box 0 40 0 200 7 5
save slots

box s 120 80 40
cut_box 0 0 34 10 80 6
cut_sweep {{120 0 40} {100 0 40} {110 80 40} {120 80 40}} {0 0 -8}
cut_sweep {{0 0 0} {8 0 0} {16 40 0} {8 80 0} {0 80 0}} {0 0 5}
cut_sweep {{120 0 0} {90 0 0} {120 18 0}} {0 0 7}
bore {120 80 0} {0 0 1} 15 9
save steps

box s 200 60 30
bore {10 30 40} {0.5 0 -0.8660254037844386} 3 60
bore {60 30 0} {0 0 1} 8 30
bore {60 0 15} {0 1 0} 2 60
bore {90 2 0} {0 0 1} 5 30
bore {110 30 0} {0 0 1} 3.3 30
bore {110 30 24} {0 0 1} 5.5 6
bore {110 30 0} {0 0 1} 5 4
bore {160 30 0} {0 0 1} 10 30
bore {160 30 22} {0 0 1} 22 8
psphere t 6
ttranslate t 90 45 30
cut t
save holes

box s 200 100 30
box t 10 10 18 50 30 20
foreach x {10 60} { foreach y {10 40} { round_edges t "$x $y 18" "$x $y 38" 6 } }
round_edges t {0 0 18} {70 50 18} 2
cut t
cut_box 80 10 20 40 24 10
bevel_edges s {80 10 30} {120 34 30} 1.5
polyline low 140 10 20 180 10 20 180 30 20 140 30 20 140 10 20
polyline high 139 9 30 181 9 30 181 31 30 139 31 30 139 9 30
thrusections t 1 1 low high
cut t
bevel_edges s {0 0 0} {200 0 0} 3
round_edges s {0 100 0} {200 100 0} 4
save blends

box s 160 100 10
add_box 0 0 10 20 15 12
cut_box 30 50 4 50 36 6
add_box 50 62 4 12 8 4
cut_sweep [polygon 120 30 0 15 6 10] {0 0 10}
cut_sweep [polygon 120 75 3 12 3 20] {0 0 7}
cut_box 118 0 6 4 100 4
save crossings

box s 100 60 8
add_box 48 0 8 4 60 20
save rib

box s 100 60 8
round_edges s {0 0 0} {0 0 8} 10
round_edges s {0 60 0} {0 60 8} 10
round_edges s {100 0 0} {100 0 8} 10
bore {30 20 0} {0 0 1} 3 8
save corners

rod {0 0 0} {0 0 1} 20 15
copy t s
rod {0 0 15} {0 0 1} 12 40
add t
rod {0 0 55} {0 0 1} 8 20
add t
rod {0 0 30} {0 0 1} 13 3
copy t ring
rod {0 0 30} {0 0 1} 10 3
bcut t ring t
cut t
rod {0 0 0} {0 0 1} 16 2
copy t ring
rod {0 0 0} {0 0 1} 13 2
bcut t ring t
cut t
save shaft

# M10 × 1.5: a groove of 60° winds round a bore of 8.4 and reaches to a diameter of 10.
box s -10 -10 0 20 20 3
bore {0 0 -1} {0 0 1} 4.2 5
cylinder drum 0 0 -1.7 0 0 1 1 0 0 4.2
set turn [expr {hypot(2 * acos(-1), 1.5)}]
line slope 0 0 [expr {2 * acos(-1)}] 1.5
foreach i {0 1 2 3} {
  mkedge coil$i slope drum [expr {$i * $turn}] [expr {($i + 1) * $turn}]
}
wire path coil0 coil1 coil2 coil3
mkedgecurve path 1e-6
polyline tooth 4.1 0 -2.3 5 0 -1.78 5 0 -1.62 4.1 0 -1.1 4.1 0 -2.3
mksweep path
setsweep -FR
addsweep tooth
buildsweep t -C -S
cut t
save thread

box s 80 60 10
add_box 0 0 10 10 60 45
sweep {{10 20 10} {60 20 10} {10 20 50}} {0 8 0}
add t
bore {65 12 0} {0 0 1} 4 10
save gusset

box s 100 60 20
rod {30 0 10} {0 -1 0} 6 15
add t
add_box 100 20 5 12 20 10
rod {70 20 20} {0 0 1} 3 8
add t
psphere t 3
ttranslate t 70 20 28
add t
sweep {{10 45 20} {50 45 20} {50 45 26} {16 45 26}} {0 3 0}
add t
save pegs

rod {0 0 0} {0 0 1} 30 60
copy t s
add_box 20 -10 12 16 20 30
bore {0 0 20} {0 0 1} 5 40
save pad

box s 100 60 30
cut_box 8 8 10 84 44 30
add_box 30 -12 22 20 16 14
save lug

box s 100 60 40
cut_box 30 0 12 70 60 30
cut_box 30 0 6 60 60 10
cut_sweep {{0 0 40} {0 0 25} {20 0 40}} {0 60 0}
bore {60 20 0} {0 0 1} 4 6
save slope

box s 60 80 50
cut_sweep {{8 0 50} {44 0 50} {26 0 32}} {0 80 0}
cut_box 24.5 0 28 3 80 10
bore {52 20 0} {0 0 1} 3 50
save vee-block

box s 40 40 12
foreach y {2 8 14 20 26 32} { cut_box 0 $y 2.5 40 4 10 }
cut_box 10 0 0 15 6 1
save fins

turn {0 0 20 0 20 10 16 14 20 18 20 40 10 40 10 90 0 90}
copy t s
ptorus t 20 2
ttranslate t 0 0 30
cut t
cut_box 8 -20 40 10 40 50
cut_box -3 6.5 40 6 10 50
save spindle

sweep [polygon 0 0 0 11 6 0] {0 0 8}
copy t s
turn {8.5 0 14 5.5 14 0}
cut t
rod {0 0 8} {0 0 1} 6 40
add t
save bolt

rod {0 0 0} {0 0 1} 30 30
copy t s
ptorus t 22 3
ttranslate t 0 0 31
cut t
bore {0 0 0} {0 0 1} 10 30
bore {0 0 6} {0 0 1} 12 3
ptorus t 10 1.5
ttranslate t 0 0 20
cut t
save bush

box s 120 90 30
cut_box 0 20 22 120 8 10
cut_box 0 16 15 120 16 7
cut_box 36 0 22 8 90 10
cut_box 32 0 15 16 90 7
cut_box 90 50 22 6 40 10
cut_box 87 50 17 12 40 5
save t-slots

box s 160 80 30
taper 10 10 50 35 20 1
round_corners t {10 50} {10 35} 20 40 4
round_edges t {0 0 20} {60 50 20} 2
cut t
box t 70 10 22 50 26 20
round_corners t {70 120} {10 36} 22 42 5
cut t
bore {120 38 15} {0 0 1} 18 20
taper 20 50 60 70 30 -1
round_corners t {20 60} {50 70} 30 50 3
add t
save drafts

box s 160 60 20
cut_box 10 10 14 80 40 10
cut_box 30 10 6 20 40 10
cut_box 0 0 10 5 60 10
bore {2.5 20 0} {0 0 1} 1 20
cut_box 105 15 12 40 30 10
foreach x {105 145} { foreach y {15 45} { bore "$x $y 12" {0 0 1} 3 10 } }
save floors

box s 120 80 20
bevel_edges s {-1 -1 -1} {121 81 21} 1
bore {52 25 5} {0 0 1} 12 20
bore {68 25 5} {0 0 1} 11 20
bore {100 70 0} {0 0 1} 5 20
bore {100 70 14} {0 0 1} 17 20
save overlaps

box s 100 60 30
cut_box 20 0 20 12 30 10
ellipse rim 26 30 20 0 0 1 1 0 0 6 4
mkedge e rim
wire w e
mkplane f w
prism t f 0 0 10
cut t
cut_sweep {{100 0 30} {100 60 30} {90 60 30} {90 0 30}} {0 0 -4}
save oval-end

box s 120 60 30
box t 10 10 10 30 20 30
copy t opening
rod {25 0 45} {0 1 0} 25 60
bcommon t t opening
cut t
cut_sweep {{70 0 30} {74 0 18} {120 0 18} {120 0 30}} {0 60 0}
rod {65 30 18} {0 0 1} 20 12
add t
save shaped-floor

box s 60 40 10
add_box 0 16 10 60 8 6
add_box 0 12 16 60 16 5
bore {10 5 0} {0 0 1} 2 10
save tongue

rod {0 0 0} {0 0 1} 20 60
copy t s
rod {0 0 22} {0 1 0} 6 30
add t
round_edges s {-6.1 19 15.9} {6.1 20.1 28.1} 2
save branch

box s 210 40 20
for {set x 5} {$x < 200} {incr x 20} {
  cut_sweep [list "$x 0 15" "[expr {$x + 14}] 0 15" "[expr {$x + 11}] 9 15" "[expr {$x + 5}] 6 15"] {0 0 5}
}
save scallops

box s 80 60 20
cut_box 20 15 8 40 30 12
rod {40 30 8} {0 0 1} 8 8
add t
bore {9 9 0} {0 0 1} 1.5 20
save tray

box s 80 60 10
add_box 0 0 10 10 60 45
sweep {{10 20 10} {60 20 10} {60 20 20} {10 20 50}} {0 10 0}
add t
set edges [concat [edges_within s {10 20 10} {10 20 50} 4] [edges_within s {10 30 10} {10 30 50} 4]]
blend s s {*}$edges {*}[edges_within s {10 20 10} {60 20 10} 4] {*}[edges_within s {10 30 10} {60 30 10} 4]
save filleted-rib

box s -35 -35 0 70 70 14
bore {0 0 6} {0 0 1} 24 8
foreach turn {10 130 250} {
  plane p 0 0 9 0 0 1
  pcylinder lug p 26 2 50
  rod {0 0 9} {0 0 1} 21 2
  bcut t lug t
  trotate t 0 0 0 0 0 1 $turn
  add t
}
# Its features depend on how it lies in the file, so it is kept out of the tests of invariance.
cd ../cases
save bayonet
cd ../faces

box s 64 62 30
cut_box 10 0 10 54 62 20
bevel_edges s {10 0 10} {64 0 30} 1
save chamfered-step

box s 50 40 16
rod {25 20 13} {0 0 1} 8 5
copy t island
rod {25 20 13} {0 0 1} 12 5
bcut t t island
cut t
cut_box 0 0 10 50 23 6
save half-ring

box s 120 80 12
sweep [polygon 50 40 -1 30 8 22.5] {0 0 14}
set edges {}
foreach corner [polygon 50 40 -1 30 8 22.5] {
  lappend edges {*}[edges_within t $corner [lreplace $corner 2 2 13] 5]
}
blend t t {*}$edges
cut t
foreach level {0 12} {
  chamf s s [lindex [edges_within s "10 5 $level" "90 75 $level" 0] 1] 0.5
}
save octagon
