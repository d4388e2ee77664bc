#!/bin/sh
# Fetches the weather from open-meteo.com every ten minutes, as the value `weather`. It needs curl.
#
#   sh open-meteo.sh 52.52 13.41 >/run/glcdd/draw

place="latitude=${1:?give a latitude}&longitude=${2:?give a longitude}"
now=temperature_2m,relative_humidity_2m,wind_speed_10m,weather_code,is_day
url="https://api.open-meteo.com/v1/forecast?$place&current=$now&hourly=temperature_2m"

# tr keeps whatever the server sends on one line, so that none of it can be a command.
while :; do
	answer=$(curl -fsS --max-time 60 --retry 5 --retry-all-errors "$url&forecast_hours=24") &&
		printf 'set weather %s\n' "$(printf %s "$answer" | tr -d '\r\n')"
	sleep 600
done
