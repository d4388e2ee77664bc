#!/bin/sh
# Exercise 5: lines, a circle, shapes, and a sine on an oscilloscope's grid, first as dots and then
# as a line, on the 128x64 panel of course.conf.
#
#   sh course-5-curves.sh >/run/glcdd/draw

grid() {
	echo clear
	for x in 0 16 32 48 64 80 96 112 127; do
		seq -f "pixel $x %g" 0 4 63
	done
	for y in 0 8 16 24 32 40 48 56 63; do
		seq -f "pixel %g $y" 0 4 127
	done
	echo rect 0 0 128 64
}

# X Y for each column: 28 pixels high, with a period of 80. The daemon rounds the fractions.
sine() {
	LC_ALL=C awk 'BEGIN { for (x = 0; x < 128; x++) print x, 32 - 28 * sin(x * 3.14159265 / 40) }'
}

cat <<END
defaults
clear
rect 0 0 128 64
line 0 0 127 63
line 0 63 127 0
line 0 32 127 32
line 63 0 63 63
circle 63 32 28
END
sleep 3

cat <<END
clear
rect 20 10 41 31
polygon 25 15 50 55 100 25
END
sleep 3

grid
sine | sed 's/^/pixel /'
sleep 3

grid
echo "line $(sine | tr '\n' ' ')"
