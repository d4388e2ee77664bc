#!/bin/sh
# Exercise 2: a string that starts at any ROW (0 to 7) and COLUMN (0 to 20), and runs on into the
# rows below, on the 128x64 panel of course.conf.
#
#   sh course-2-wrap.sh 3 11 'Any string goes on in the next row' >/run/glcdd/draw

row=${1:?give a row} column=${2:?give a column} string=${3:?give a string}

echo defaults
echo clear
printf "%${column}s%s" '' "$string" | tr '\r\n' '  ' | grep -aEo '.{1,21}' |
	while IFS= read -r part; do
		printf 'text 0 %d %s\n' $((row * 8)) "$part"
		row=$((row + 1))
	done
