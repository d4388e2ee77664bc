# Bash completion for glcdctl, glcdd and glcdd-mqtt. Commands and options come from their help.
# shellcheck shell=bash

# Screen and key names come from the daemon, so they are never expanded as `compgen -W` would.
_glcdd_offer() {
	local word
	while IFS= read -r word; do
		[[ -z $word || $word != "$cur"* ]] || COMPREPLY+=("$word")
	done < <(tr -s ' ' '\n' <<<"$*")
}

_glcdd_offer_options() {
	_glcdd_offer "$(grep -oE -- '--[a-z][a-z-]*' <<<"--help $("$@" --help 2>/dev/null)" | sort -u)"
}

_glcdd_offer_from_status() {
	_glcdd_offer "$(timeout 1 "${program[@]}" status 2>/dev/null | sed -n "$1")"
}

_glcdd_offer_values() {
	_glcdd_offer "$(timeout 1 "${program[@]}" get "$@" 2>/dev/null | cut -d' ' -f1)"
}

_glcdd_complete_command() {
	case $command:$prev in
	*:-s | *:--screen) _glcdd_offer_from_status 's/^screen \([^:]*\):.*/\1/p' ;;
	key:key) _glcdd_offer_from_status 's/^keys://p' ;;
	page:page) _glcdd_offer_from_status 's/^pages://p' && _glcdd_offer next previous ;;
	set:set | get:get | get:-f | get:--follow) _glcdd_offer_values ;;
	unset:*) _glcdd_offer_values && _glcdd_offer_values --expired ;;
	backlight:backlight) _glcdd_offer on off ;;
	key:*) _glcdd_offer down up ;;
	screenshot:-f | screenshot:--format) _glcdd_offer png pbm ;;
	image:-f | image:--fit) _glcdd_offer inside fill stretch none ;;
	image:-p | image:--print) _glcdd_offer draw gdisp31 ;;
	pattern:pattern) _glcdd_offer on off ;;
	pin:-t | pin:--time) ;;
	pin:*) _glcdd_offer d{0..7} cd rs a0 wr e ce cs dir ;;
	image:* | screenshot:* | *:-c | *:--config) _filedir ;;
	esac
}

_glcdctl() {
	local cur prev words cword command='' i
	_init_completion || return
	local program=("${words[0]/#\~/$HOME}")

	for ((i = 1; i < cword && ${#command} == 0; i++)); do
		case ${words[i]} in
		-S | --socket) program+=(-S "${words[++i]}") ;;
		-*) ;;
		*) command=${words[i]} ;;
		esac
	done
	if [[ $prev == -S || $prev == --socket ]]; then
		_filedir
	elif [[ $cur == -* ]]; then
		_glcdd_offer_options "${program[@]}" ${command:+"$command"}
	elif [[ -z $command ]]; then
		_glcdd_offer "$("${program[0]}" --help 2>/dev/null | sed -n 's/^  \([a-z]\+\) .*/\1/p')"
	else
		_glcdd_complete_command
	fi
}

_glcdd() {
	local cur prev words cword
	_init_completion || return
	case $prev in
	-c | --config | -S | --socket) _filedir ;;
	*) _glcdd_offer_options "${words[0]/#\~/$HOME}" ;;
	esac
}

complete -F _glcdctl glcdctl
complete -F _glcdd glcdd glcdd-mqtt
