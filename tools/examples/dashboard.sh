#!/bin/sh
# A system dashboard. Give the screen's size unless it is 240x128; 128x64 is the least.
#
#   sh dashboard.sh 240x64 >/run/glcdd/draw
#
# To watch another system, such as a container's host, set ROOT to where its /proc and /sys are.

size=${1:-240x128}
width=${size%x*} height=${size#*x}
left=$((width < 192 ? 2 : height < 128 ? 50 : 86)) # the clock, if it fits, is left of this
right=$((width - 2))
all_before=0 idle_before=0

measure() {
	read -r _ user nice system idle wait irq softirq _ <"$ROOT/proc/stat"
	all=$((user + nice + system + idle + wait + irq + softirq)) idle=$((idle + wait))
	cpu=$((all > all_before ? 100 - 100 * (idle - idle_before) / (all - all_before) : 0))
	all_before=$all idle_before=$idle
	memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvail/ { print int(100 * (all - $2) / all) }' \
		"$ROOT/proc/meminfo")
	disk=$(df -P "$ROOT/" | awk 'NR == 2 { print $5 + 0 }')
	heat=$(cat "$ROOT/sys/class/thermal/thermal_zone0/temp" 2>/dev/null)
	IFS=. read -r uptime _ <"$ROOT/proc/uptime"
}

# gauge Y LABEL VALUE UNIT
gauge() {
	cat <<-END
		text $left $1 $2
		bar $((left + 28)) $1 $((right - left - 56)) 7 ${3:-0}
		align right
		text $((right + 1)) $1 ${3:---}$4
		align left
	END
}

low_screen() {
	[ "$left" -gt 2 ] && echo "clock face 23 32 19"
	cat <<-END
		text $left 14 CPU
		text $left 24 $cpu%
		rect $((left + 28)) 13 $((right - left - 28)) $((height - 43))
		chart cpu $((left + 29)) 14 $((right - left - 30)) $((height - 45)) 0 100 fill
	END
	gauge $((height - 28)) MEM "$memory" %
	gauge $((height - 19)) DISK "$disk" %
}

high_screen() {
	[ "$left" -gt 2 ] && cat <<-END
		clock face 41 53 36
		font builtin 16
		time now 12 97 %H:%M
	END
	cat <<-END
		bitmap $left 16 13 13 1540 1540 3fe0 e038 2fa0 efb8 2fa0 efb8 2fa0 e038 3fe0 1540 1540
		font builtin 16
		text $((left + 18)) 16 CPU
		align right
		text $((right + 2)) 16 $cpu%
		defaults
		rect $left 34 $((right - left)) $((height - 83))
		chart cpu $((left + 1)) 35 $((right - left - 2)) $((height - 85)) 0 100 fill
	END
	for y in 45 56 67; do
		seq -f "pixel %g $y" $((left + 4)) 4 $((right - 2))
	done
	gauge $((height - 44)) MEM "$memory" %
	gauge $((height - 33)) DISK "$disk" %
	gauge $((height - 22)) TEMP "${heat%???}" °C
}

frame() {
	if [ "$left" -gt 2 ]; then date='%a %-d %b %Y'; else date=%H:%M; fi
	news="Up $((uptime / 86400)) days $((uptime / 3600 % 24)) h · $(uname -srm)"
	cat <<-END
		begin
		defaults
		clear
		rect 0 0 $width 11 fill
		pen white
		text 3 2 $(uname -n)
		align right
		time date $right 2 $date
		defaults
		line 0 $((height - 10)) $width $((height - 10))
		marquee news 2 $((height - 8)) $((width - 4)) $news
	END
	if [ "$height" -lt 128 ]; then low_screen; else high_screen; fi
	echo "sample cpu $cpu"
	echo end
}

while measure; do
	# One write a frame keeps other writers to the FIFO out of it.
	printf '%s\n' "$(frame)"
	sleep 1 || break
done
