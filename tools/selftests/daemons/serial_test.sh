# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Programs for serial displays, as Debian has them.
# rig: kernels 6.1
# rig: boards common
# rig: packages lcd4linux python3-serial

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

panel_start gpio4
mkdir -p /var/lock /var/run
cat >/tmp/lcd4linux.conf <<END
Display lcd {
	Driver 'MilfordInstruments'
	Model 'MI216'
	Port '/dev/lcd1602'
	Speed 9600
}
Widget name {
	class 'Text'
	expression uname('sysname')
	width 8
}
Layout page {
	Row2 {
		Col3 'name'
	}
}
Display 'lcd'
Layout 'page'
END
chmod 600 /tmp/lcd4linux.conf
lcd4linux -F -q -f /tmp/lcd4linux.conf 2>/tmp/log &
check 'lcd4linux shows its widget' panel_wait 20 '' '  Linux'
kill $! && wait $!
sed 's/^/# /' /tmp/log

python3 - <<END
import serial
with serial.Serial("/dev/lcd1602", 9600) as port:
    port.write(b"\xfe\x01pyserial")
    port.flush()
END
check 'so does a program on pyserial' panel_wait 2 pyserial
panel_finish
tap_done
