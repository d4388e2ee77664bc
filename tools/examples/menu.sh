#!/bin/sh
# A menu for a keypad: 2 or "up" and 8 or "down" move, and 5 or "ok" chooses. It needs a screen of
# 128x64 or more, and [keys] as in course.conf.
#
#   printf 'keys\nsize\n' | nc 127.0.0.1 7328 | sh menu.sh >/run/glcdd/draw

width=128 height=64 chosen=0 light=on status=

choose() {
	case $chosen in
	0)
		if [ "$light" = on ]; then light=off; else light=on; fi
		echo "backlight $light"
		;;
	1) status="Load $(cut -d ' ' -f 1-3 /proc/loadavg)" ;;
	2) status="$(df -Ph / | awk 'NR == 2 { print $4 }') free" ;;
	3) echo beep 200 ;;
	esac
}

show() {
	cat <<-END
		begin
		defaults
		clear
		text 4 1 Menu
		time now $((width - 33)) 1 %H:%M
		line 0 10 $width 10
		text 4 13 Backlight: $light
		text 4 23 Show the load
		text 4 33 Show free space
		text 4 43 Beep
		line 0 $((height - 11)) $width $((height - 11))
		text 4 $((height - 8)) $status
		pen invert
		rect 0 $((chosen * 10 + 12)) $width 10 fill
		defaults
		end
	END
}

# The lines are "size WIDTH HEIGHT", then "key NAME down" and "key NAME up".
while read -r event first second; do
	case "$event $first $second" in
	size*) width=$first height=$second ;;
	"key 2 down" | "key up down") chosen=$(((chosen + 3) % 4)) status= ;;
	"key 8 down" | "key down down") chosen=$(((chosen + 1) % 4)) status= ;;
	"key 5 down" | "key ok down") choose ;;
	*) continue ;;
	esac
	show
done
