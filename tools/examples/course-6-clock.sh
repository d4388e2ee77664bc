#!/bin/sh
# Exercise 6: a clock with its date, on the 128x64 panel of course.conf. The script ends at once,
# and the daemon keeps the clock running.
#
#   sh course-6-clock.sh >/run/glcdd/draw

cat <<END
defaults
clear
rect 0 0 128 64
clock face 31 31 28
align centre
time weekday 94 6 %A
time day 94 16 %-d %b
time year 94 26 %Y
line 66 37 121 37
font builtin 16
time minutes 95 43 %H:%M
defaults
END
