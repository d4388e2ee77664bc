#!/bin/sh
# Exercise 3: shows sixteen presses of the 4x4 keypad of course.conf as they come.
#
#   echo keys | nc 127.0.0.1 7328 | sh course-3-echo.sh >/run/glcdd/draw

cat <<END
defaults
clear
text 16 8 Press 16 keys
rect 12 20 103 15
END

typed=
while [ ${#typed} -lt 16 ] && read -r event key state; do
	[ "$event $state" = "key down" ] || continue
	typed=$typed$key
	echo "text 16 24 $typed"
done
echo "text 16 44 Done"
echo beep
