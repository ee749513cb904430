# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# "lcd1602ctl run" with small C programs. Their system calls get the same answers from it as from
# the kernel with the driver unbound, with glibc, with musl and on 32 bits.
# rig: kernels 6.12
# rig: boards common sensors run
# rig: packages dash
# rig: files tools/selftests/run/lib.sh
# rig: hook tools/selftests/userspace/stage tools/selftests/run/stage-clients
# rig: hook tools/selftests/text/stage-lcdproc tools/selftests/pages/stage-buttons

# shellcheck source=tools/selftests/run/lib.sh
. /src/tools/selftests/run/lib.sh

# client [run] PROGRAM ARGUMENT...: the build that $LIBC names.
client() {
	how=
	[ "$1" != run ] || { how=run && shift; }
	program=$1
	shift
	if [ "$LIBC" = glibc ]; then
		$how "/usr/bin/$program" "$@"
	else
		$how ${how:+env LD_PRELOAD=/opt/$LIBC/lcd1602-run.so} "/opt/$LIBC/$program" "$@"
	fi 2>/tmp/errors
}

i2c_calls() { client "$@" on-i2c "/dev/i2c-$BUS" calls; }
i2c_hand_on() { client "$@" on-i2c "/dev/i2c-$BUS" hand-on && glass; }
gpio_calls() { client "$@" on-gpio "$CHIP" calls; }
gpio_1() { client "$@" on-gpio "$CHIP" hand-on1 'version 1' && glass; }
gpio_2() { client "$@" on-gpio "$CHIP" hand-on2 'version 2' && glass; }

no_server_is_left() {
	for _ in $(seq 30); do
		pidof lcd1602ctl >/dev/null || break
		sleep 0.1
	done
	same '' "$(pidof lcd1602ctl)"
}

start shared
for LIBC in glibc musl armhf; do
	check_same "$LIBC: random calls of i2c-dev" i2c_calls '^read-only: -1 9$'
	check_same "$LIBC: a bus survives dup, fork, and exec with no environment" i2c_hand_on '^abcdefg$'
done
check 'without it, the address is busy' says busy on-i2c "/dev/i2c-$BUS" crowded text
check 'threads, children and signal handlers share a bus' run on-i2c "/dev/i2c-$BUS" crowded crowded
check_shows 'and the text is whole' crowded
run dash -c "LD_PRELOAD=libm.so.6 on-i2c /dev/i2c-$BUS crowded preloaded"
check_shows 'a child with an LD_PRELOAD of its own is served' preloaded
run on-i2c /dev/i2c-77 crowded 'no such bus'
check_shows 'a bus that does not exist leads to the panel' 'no such bus'
check 'another chip there gets advice' says 'modprobe i2c-dev' run on-i2c /dev/i2c-77 elsewhere
check 'the server ends with the command' no_server_is_left

run on-i2c "/dev/i2c-$BUS" daemon daemon
check 'a daemon that keeps no file, variable or right is served' panel_wait 5 daemon
check 'and the server ends with it' no_server_is_left

lcd1602ctl run -- on-i2c "/dev/i2c-$BUS" stay staying >/tmp/writes &
check 'a clear shows by itself, though the program goes on' panel_wait 1 staying
panel_unbind
sleep 1
check_equal 'without the panel, a write fails as with no module' 'write: -1 6' "$(tail -n 1 /tmp/writes)"
panel_bind
sleep 1
check_equal 'and works when it is back' 'write: 1 0' "$(tail -n 1 /tmp/writes)"
kill $!
wait $! 2>/dev/null
check_equal 'a signal is the program'\''s own' 143 $?
# shellcheck disable=SC2016 # for the inner shell
check_equal 'so are arguments and the status' '-h a b 7' "$(run dash -c 'echo -n $0 "$1" ""; exit 7' -h 'a b'; echo $?)"
# shellcheck disable=SC2016 # for the inner shell
check_equal 'also with no -- before the program' '-d -- -h' "$(lcd1602ctl run dash -c 'echo $*' - -d -- -h)"
check_equal 'a program that is missing' 127 "$(run nowhere 2>/dev/null; echo $?)"
check 'a static program gets advice' says 'linked statically' run busybox true
check 'so does one that maps the registers' says 'GPIO registers' run dash -c ': </dev/gpiomem'
check 'one that uses pigpio' says 'uses pigpio' run dash -c ': </dev/pigpio'
check 'a wrong --pins is refused' says 'no pin is given for d4, d5, d6, d7' lcd1602ctl run --pins rs=1,en=2 true

module_load switches
echo run-switches >$PLATFORM/drivers_probe
switches=/dev/$(basename $PLATFORM/devices/run-switches/gpiochip*)
check_equal 'a button in the same request as the panel has its events' '0 1 2 2 1' \
	"$(lcd1602ctl run --pins d4=4,d5=5,d6=6,d7=7,rs=8,en=10 on-gpio "$switches" button button)"
check_shows 'and --pins leads to a panel on I2C' button
panel_finish

start large
text='The same old text'
run on-i2c "/dev/i2c-$BUS" restart "$text"
for mode in redraw restart; do
	panel_control zero
	run on-i2c "/dev/i2c-$BUS" $mode "$text" "$text" "$text" "$text" "$text"
	check_equal "five slow ${mode}s of the same text change no cell" 0 "$(panel_get changes)"
done
run on-i2c "/dev/i2c-$BUS" redraw "$text" 'The same old test' 'The same old'
check_equal 'a text that differs a little changes only its own cells' 20 "$(panel_get changes)"
run on-i2c "/dev/i2c-$BUS" redraw New
check_shows 'nothing is left of a longer one' New New New New
for again in The ''; do
	run on-i2c "/dev/i2c-$BUS" redraw "$text"
	lcd1602ctl run -- on-i2c "/dev/i2c-$BUS" busy 'The same' "$again" &
	check "nor if the program never pauses, and sends '$again'" panel_wait 2 'The same'
	kill $!
	wait $! 2>/dev/null
done
panel_finish

start gpio4
for LIBC in glibc musl armhf; do
	check_same "$LIBC: random calls of the GPIO character device" gpio_calls '^edges: -1 6$'
	check_same "$LIBC: version 1, with other lines, after fork and exec" gpio_1 '^version 1$'
	check_same "$LIBC: version 2" gpio_2 '^version 2$'
done
check_equal 'the other lines were the real ones' 128 "$(head -n 1 /tmp/served)"
check 'the panel'\''s lines cannot serve for others' says 'GPIO 4 is wired to the panel' \
	lcd1602ctl run --pins d4=0,d5=1,d6=2,d7=3,rs=8,en=10 on-gpio "$CHIP" hand-on2 text
panel_finish
tap_done
