# Writes the parts in this folder: occt-draw -b -f make.tcl
pload MODELING XSDRAW
param write.surfacecurve.mode Off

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

# A plate of 60 x 40 x 10 whose top rim is chamfered all round.
proc plate {size} {
  uplevel #0 "box s 60 40 10; explode s f"
  foreach edge [uplevel #0 "explode s_6 e"] { lappend arguments $edge $size }
  uplevel #0 "chamf s s $arguments"
}

plate 0.6
save rim-larger

plate 0.5
save rim

box t 0 0 5 60 8 5
bcut s s t
save rim-stepped
