# shellcheck shell=sh
# What the picture scripts share. They run at the top of the tree, after `make`.

PATH=${GLCDD_BUILD:-build}:$PATH
scratch=$(mktemp -d)
daemon=
export GLCDD_CONTROL="$scratch/control"

stop_daemon() {
	if [ -n "$daemon" ] && kill "$daemon"; then
		wait "$daemon"
	fi
	daemon=
}

clean_up() {
	stop_daemon
	rm -r "$scratch"
}
trap clean_up EXIT
trap 'exit 1' INT TERM

# start_daemon CONTROLLER SIZE LINE...: a fresh simulated panel. The lines go on from [panel].
start_daemon() {
	stop_daemon
	printf '[daemon]\ncontrol = %s\nstate_dir = %s\n' "$GLCDD_CONTROL" "$scratch" >"$scratch/conf"
	printf '[panel]\ncontroller = %s\nsize = %s\nbus = sim\n' "$1" "$2" >>"$scratch/conf"
	shift 2
	printf '%s\n' "$@" >>"$scratch/conf"
	glcdd -c "$scratch/conf" &
	daemon=$!
	until glcdctl status >/dev/null 2>&1; do
		kill -0 "$daemon"
		sleep 0.1
	done
}

# shoot NAME ZOOM
shoot() {
	glcdctl screenshot -z "$2" "docs/images/$1.png"
}
