# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Other people's programs show the same under "lcd1602ctl run" as with the driver unbound.
# rig: kernels 6.12
# rig: slow
# rig: boards common sensors
# rig: packages dash i2c-tools gpiod nodejs
# rig: files tools/selftests/run/lib.sh tools/selftests/run/backpack.*
# rig: hook tools/selftests/userspace/stage tools/selftests/text/stage-lcdproc
# rig: hook tools/selftests/run/stage-counterparts

# shellcheck source=tools/selftests/run/lib.sh
. /src/tools/selftests/run/lib.sh

# BusyBox has programs of the same names.
cat >/tmp/tools.sh <<'END'
send() {
	for nibble in $(($1 & 240)) $(($1 << 4 & 240)); do
		/usr/sbin/i2cset -y "$BUS" 0x27 $((nibble | 8 | $2)) $((nibble | 12 | $2))
		/usr/sbin/i2ctransfer -y "$BUS" w1@0x27 $((nibble | 8 | $2))
		sleep 0.005
	done
}
for code in 51 50 40 12 1; do send $code 0; done
for code in 115 104; do send $code 1; done
/usr/sbin/i2cset -y "$BUS" 0x27 0x90
/usr/sbin/i2cget -y "$BUS" 0x27
/usr/sbin/i2ctransfer -y "$BUS" w2@0x48 2 77 w1@0x27 0x50 w1@0x48 2 r1@0x48 r1@0x27
/usr/sbin/i2cdetect -y "$BUS"
/usr/sbin/i2cdetect -F "$BUS"
END

tools() { BUS=$BUS "$@" dash /tmp/tools.sh && glass; }
with_node() { "$@" node /src/tools/selftests/run/backpack.js "$BUS" && glass; }
python_2() { "$@" /opt/python2/bin/python2 /src/tools/selftests/run/backpack.py "$BUS" && glass; }
gpiod_1() { "$@" on-gpiod1 "$CHIP" 'libgpiod 1' && glass; }
gpiod_2() { "$@" on-gpiod2 "$CHIP" 'libgpiod 2' && glass; }
unused_lines() { "$@" gpioinfo "$CHIP" | grep -c unused; }

# It goes into the background and gives up root, as its service does.
lcdd() {
	cat >/tmp/LCDd.conf <<-END
		[server]
		DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/
		Driver=hd44780
		Bind=127.0.0.1
		User=nobody
		Heartbeat=off
		Hello="Volumio"
		Hello="is starting"
		GoodBye="Goodbye"
		[hd44780]
		ConnectionType=i2c
		Device=/dev/i2c-$BUS
		Port=0x27
		Size=16x2
		Backlight=yes
		BacklightInvert=yes
		i2c_line_RS=0x01
		i2c_line_RW=0x02
		i2c_line_EN=0x04
		i2c_line_BL=0x08
		i2c_line_D4=0x10
		i2c_line_D5=0x20
		i2c_line_D6=0x40
		i2c_line_D7=0x80
	END
	"$@" LCDd -s 0 -c /tmp/LCDd.conf 2>/tmp/log || cat /tmp/log
	sleep 2
	glass
	panel_get light
	kill "$(pidof LCDd)"
	sleep 2
	glass
}

echo nobody:x:65534:65534::/:/bin/false >>/etc/passwd
start shared
check_same 'a script that calls i2cset for each nibble' tools '^sh$'
check 'and i2cdetect lists the panel and the sensor' test "$(grep -c ' 27 \| 48 ' /tmp/served)" = 2
check_same 'LCDd with its I2C connection' lcdd '^is starting$'
check 'and it says goodbye on SIGTERM' grep -q Goodbye /tmp/served
check_same 'Node with i2c-bus' with_node '^Node 42$'
check_same 'Python 2, which starts itself again' python_2 '^Python 2.7$'
panel_finish

start gpio4
check_same 'libgpiod 1' gpiod_1 '^libgpiod 1$'
check_same 'libgpiod 2' gpiod_2 '^libgpiod 2$'
check_same 'gpioinfo finds the lines free' unused_lines '^13$'
check_equal 'i2cdetect finds one backpack for a panel on GPIOs' 27 \
	"$(run /usr/sbin/i2cdetect -y 77 | cut -s -d: -f2 | tr -d ' \n-')"
panel_finish
tap_done
