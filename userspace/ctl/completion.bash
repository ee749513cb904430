# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for lcd1602ctl. Commands and options are read from its own --help.

# _lcd1602ctl_covers TOOL: the names of the covers, on the panel that the line names.
_lcd1602ctl_covers() {
	local device=() i

	for ((i = 1; i < COMP_CWORD - 1; i++)); do
		case ${COMP_WORDS[i]}${COMP_WORDS[i + 1]} in
		--device=) device=(-d "${COMP_WORDS[i + 2]}") ;;
		-d"${COMP_WORDS[i + 1]}" | --device"${COMP_WORDS[i + 1]}")
			device=(-d "${COMP_WORDS[i + 1]}")
			;;
		esac
	done
	"$1" "${device[@]}" info 2>/dev/null | sed -n 's/^cover  *[^,]*, [^,]*, name //p'
}

_lcd1602ctl() {
	local colours='red orange yellow green cyan blue purple magenta white'
	local current=$2 previous=$3 commands command='' help value='' words='' word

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

	# If the previous word is an option that needs a value, the help has that value's name.
	help=$("$1" ${command:+"$command"} --help)
	if [[ $previous =~ ^-(.|-[a-z-]+)$ && $previous != -[^a-zA-Z] ]]; then
		value=$(sed -nE "s/^ +(-., )?$previous(, --[a-z-]+)? ([^ []+)(  .*)?\$/\\3/p" <<<"$help")
	fi

	COMPREPLY=()
	case $command:$previous:$value:$current in
	*:-d:* | *:--device:*)
		words=$(compgen -G '/dev/lcd1602*'; compgen -G '/dev/lcd-by-label/*' | sed 's|.*/||')
		;;
	*:FILE:*) compopt -o default 2>/dev/null ;;
	*:FOLDER:*) compopt -o dirnames 2>/dev/null ;;
	*:SIDE:*) words='left center right' ;;
	*:--light:*) words="on off keep $colours" ;;
	*:--keys:*) words="- $(compgen -G '/dev/input/by-path/*'; compgen -G '/dev/input/event*')" ;;
	*:--rom:*)
		# The refusal of an empty value lists the right ones.
		words=$("$1" attach --dry-run --bus 0 character_rom= 2>&1 | sed -n 's/.*one of \(.*\), not.*/\1/p' | tr -d ,)
		;;
	*::-*) words="--device --help $(sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p' <<<"$help")" ;;
	:*) words=$commands ;;
	*:--name:* | dismiss:*)
		# A name is any text, so it is quoted, and never expanded as compgen -W would.
		while IFS= read -r word; do
			printf -v word %q "$word"
			[[ $word != "$current"* ]] || COMPREPLY+=("$word")
		done < <(_lcd1602ctl_covers "$1")
		return
		;;
	backlight:*::*) words="on off $colours" ;;
	cover:*::* | run:*::*) words=$(compgen -c -- "$current") ;;
	cursor:*::*) words='off underline blink both' ;;
	detach:*::*) words=$(compgen -G '/dev/lcd1602*' | sed 's|.*/||') ;;
	pages:*::*) compopt -o default 2>/dev/null ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current" | sort -u)
}

complete -F _lcd1602ctl lcd1602ctl
