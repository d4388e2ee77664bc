#!/bin/sh
# Exercise 4: a picture of the 4x4 keypad of course.conf, where a key is dark while it is held.
#
#   echo keys | nc 127.0.0.1 7328 | sh course-4-keypad.sh >/run/glcdd/draw

layout=123C456D789EA0BF

# show_key NAME up|down
show_key() {
	before=${layout%%"$1"*}
	x=$((${#before} % 4 * 24 + 17)) y=$((${#before} / 4))
	y=$((y * 16 + 1))
	cat <<-END
		begin
		pen black
		rect $x $y 22 14 fill
		pen invert
		$([ "$2" = up ] && echo "rect $((x + 1)) $((y + 1)) 20 12 fill")
		text $((x + 8)) $((y + 3)) $1
		defaults
		end
	END
}

echo defaults
echo clear
for key in 0 1 2 3 4 5 6 7 8 9 A B C D E F; do
	show_key $key up
done

while read -r event key state; do
	[ "$event" = key ] && show_key "$key" "$state"
done
