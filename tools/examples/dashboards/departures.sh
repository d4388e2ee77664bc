#!/bin/sh
# Fetches a stop's departures every minute, as the value `stop`. It needs curl, and a user in the
# group glcdd. The service is Berlin's; transport.rest lists others that answer in the same form,
# and says how to find the number of a stop.
#
#   sh departures.sh 900013102

url="https://v6.bvg.transport.rest/stops/${1:?give the number of a stop}/departures"

while :; do
	answer=$(curl -fsS --max-time 30 "$url?duration=60&results=20&remarks=false&pretty=false") &&
		printf %s "$answer" | glcdctl set stop
	sleep 60
done
