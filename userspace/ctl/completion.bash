# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for lcd1602ctl. Commands and options come from its own help.

_lcd1602ctl() {
	local current=$2 previous=$3 commands command='' words='' word

	commands=$("$1" --help | sed -n 's/^  \([a-z]\+\)  .*/\1/p')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ ! $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then
			command=$word
		fi
	done
	# Bash makes three words of --align=right.
	if [[ $previous == = ]]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	case $previous in
	-f | --file | --config)
		compopt -o default 2>/dev/null
		;;
	-d | --device)
		words=$(compgen -G '/dev/lcd1602*'; compgen -G '/dev/lcd-by-label/*' | sed 's|.*/||')
		;;
	-a | --align)
		words='left center right'
		;;
	-[crsw] | --column | --row | --step | --width | --height | --min | --max | --pins) ;;
	--bus | --address | --size | --time | --for | --priority | --light) ;;
	--rom)
		words='a00 a02 cyrillic european sitronix'
		;;
	*)
		case $command:$current in
		*:-*)
			words="--device --help $("$1" ${command:+"$command"} --help |
				sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p')"
			;;
		:*) words=$commands ;;
		backlight:*) words='on off' ;;
		cover:*) words=$(compgen -c -- "$current") ;;
		cursor:*) words='off underline blink both' ;;
		esac
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current" | sort -u)
}

complete -F _lcd1602ctl lcd1602ctl
