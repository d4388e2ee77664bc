#!/bin/sh
# As open-meteo.sh, for a weather layout of glcdd 1.1. That has no formulas, so this sends them too.
#
#   sh weather.sh 52.52 13.41 >/run/glcdd/draw

here=$(dirname "$0")

sh "$here/open-meteo.sh" "$@" | while IFS= read -r answer; do
	grep '^let\|^expire' "$here/weather-240x128.draw"
	printf '%s\n' 'let temp = outside' 'let humidity = damp' "$answer"
done
