#!/bin/sh
# A message that covers the dashboard for five seconds. The priority and the timeout that do this
# are in alert.conf; the dashboard knows nothing of it.
#
#   sh alert.sh 'The door has been open for 5 minutes' >/run/glcdd/alert

message=${1:?give a message}

cat <<END
begin
defaults
clear
rect 1 1 118 46
rect 1 1 118 15 fill
pen white
polygon 43 3 48 13 38 13 fill
text 53 5 ALERT
pen black
line 43 6 43 9
line 43 11 43 12
align centre
END
y=19
printf '%s\n' "$message" | tr '\r' ' ' | fold -s -w 19 | while read -r words; do
	[ $y -lt 40 ] && printf 'text 60 %d %s\n' $y "$words"
	y=$((y + 9))
done
echo end
echo beep 300
