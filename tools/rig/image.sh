# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Makes the guest's initramfs and device tree for one test, in $RUN.

# declared KEY: prints the words after "rig: KEY" in $TEST and in its .rig file.
declared() {
	local sidecar=${TEST%.*}.rig

	[[ -e $sidecar ]] || sidecar=/dev/null
	sed -nE "s@^[ /*#]*rig: $1( |\$)@@p" "$TEST" "$sidecar" | sed 's@\*/$@@' | xargs
}

# triplet ARCH
triplet() {
	[[ $1 == arm64 ]] && echo aarch64-linux-gnu || echo arm-linux-gnueabihf
}

# compile ARCH SOURCE DESTINATION
compile() (
	triplet=$(triplet "$1")
	need "gcc-$triplet" "libc6-dev-$1-cross"
	source=$(kernel_source)
	program=${2%.c}
	program=${program#/}

	lock "$BUILD/programs/$1"
	mkdir -p "$BUILD/programs/$1"
	cd "$BUILD/programs/$1" || exit
	make -sr -f "$RIG/programs.mk" "CC=$triplet-gcc" "SOURCE=$source" "PROGRAM=$program" >&2
	cp "$program" "$3"
)

# compile_overlay SOURCE DESTINATION
compile_overlay() {
	cpp -nostdinc -undef -P -x assembler-with-cpp -I "$(kernel_source)/include" \
		-I "$TOP/tools/selftests/lib" "$1" | dtc -q -@ -I dts -O dtb -o "$2"
}

# shellcheck disable=SC2153 # guest sets ARCH
stage_modules() {
	local dir=$ROOT/lib/modules parts=(sim) wanted=(-false) name file

	mkdir -p "$dir"
	if [[ $KERNEL == builtin ]]; then
		: >"$ROOT/etc/modules"
		return
	elif [[ ! $MODULE ]]; then
		parts+=(driver)
	elif [[ $MODULE != none ]]; then
		cp "$MODULE" "$dir/lcd1602.ko"
	fi
	[[ ! $(declared runtime-overlays) || $KERNEL != @(debug|backports) ]] || parts+=(overlays)
	[[ -e $TOP/tools/sim/Kbuild ]] || parts=("${parts[@]:1}")
	((${#parts[@]} == 0)) || "$RIG/modules" -k "$KERNEL" -o "$dir" "${parts[@]}"
	for file in "$dir"/*.ko; do
		# Modules that need configfs are not loaded at boot. The tests that want them load
		# them.
		[[ $file == *-configfs.ko ]] || echo "${file##*/}"
	done >"$ROOT/etc/modules"

	# Mainline's drivers are built from 6.12's source, which other kernels reject.
	if [[ $KERNEL == 6.12 || $KERNEL == debug ]]; then
		cached "$KERNEL_DIR/mainline" "$RIG/modules" -k "$KERNEL" -o . mainline
		cp "$KERNEL_DIR"/mainline/*.ko "$dir"
	fi
	# The debug kernel has the modules below built in.
	[[ $KERNEL != debug ]] || return 0
	for name in bcm2835_wdt i2c-dev ledtrig-{timer,heartbeat,oneshot,default-on} $(declared modules); do
		wanted+=(-o -name "$name.ko*")
	done
	find "$KERNEL_DIR/usr/lib/modules" \( "${wanted[@]}" \) -exec cp -t "$dir" {} +
	find "$dir" -name '*.xz' -exec unxz {} +
	"$(triplet "$ARCH")-strip" -g "$dir"/*.ko
}

stage_test() {
	local name=${TEST##*/} arch file word

	if [[ $TEST == *.c ]]; then
		arch=$(declared arch)
		compile "${arch:-$ARCH}" "$TEST" "$ROOT/tests/${name%.c}"
	else
		install "$TEST" "$ROOT/tests"
	fi
	for file in "$TOP"/tools/selftests/lib/*.sh; do
		install -D -t "$ROOT/tests/lib" "$file"
	done
	for word in $(declared programs); do
		compile "$ARCH" "$TOP/$word" "$ROOT/usr/bin/$(basename "$word" .c)"
	done
	# shellcheck disable=SC2046 # words, and patterns
	(cd "$TOP" && printf '%s\n' $(declared files) | xargs -r cp -r --parents -t "$ROOT/src")
	for word in $(declared hook); do
		(cd "$TOP" && "./$word" "$ROOT" >&2)
	done

	{
		printf 'TEST=%q\n' "/tests/${name%.c}"
		printf 'export %q\n' "KERNEL=$KERNEL" "MACHINE=$MACHINE" "CPU_NS=$((1 << SHIFT))" "${ENVIRONMENT[@]}"
		echo "set -- ${ARGUMENTS[*]@Q}"
		echo "export TIMEOUT=$TIMEOUT INTERACTIVE=$INTERACTIVE"
	} >"$ROOT/etc/rig"
}

# archive DIR
archive() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

make_initramfs() {
	local wanted tree

	mkdir -p "$ROOT"/{busybox,dev,etc,overlays,proc,root,run,src,sys,tests,tmp}
	(cd "$ROOT" && merged_usr)
	tree=$(packages "$ARCH" busybox-static)
	cp "$tree/bin/busybox" "$ROOT/bin"
	ln -s busybox "$ROOT/bin/sh"
	cp "$RIG/init" "$ROOT"
	stage_modules
	stage_test
	make_device_tree

	read -ra wanted <<<"$(declared packages)"
	if ((${#wanted[@]})); then
		tree=$(packages "$ARCH" "${wanted[@]}")
		archive "$tree"
	fi >"$RUN/initramfs"
	archive "$ROOT" >>"$RUN/initramfs"
}

# merge OVERLAY: applies a .dtso or .dtbo to the guest's device tree.
merge() {
	local blob=$1

	if [[ $1 != *.dtbo ]]; then
		blob=$RUN/overlay.dtbo
		compile_overlay "$1" "$blob" || return
	fi
	fdtoverlay -i "$RUN/board.dtb" -o "$RUN/board.dtb" "$blob"
}

make_device_tree() {
	local boards file name

	if [[ $MACHINE == raspi3b ]]; then
		cp "$KERNEL_DIR/board.dtb" "$RUN"
	else
		quietly "${QEMU[@]}" -M "dumpdtb=$RUN/virt.dtb"
		dtc -q -I dtb -O dtb -o "$RUN/board.dtb" "$RUN/virt.dtb"
	fi

	# Without a seed, getrandom() spins until it has entropy. A fixed seed also makes runs
	# repeatable.
	fdtput -ptu "$RUN/board.dtb" /chosen rng-seed {1..16}

	boards=$(declared boards)
	for name in ${boards:-common}; do
		[[ $name == none ]] || merge "$TOP"/tools/selftests/*/"$name.dtso"
	done
	for file in $(declared overlays); do
		merge "$TOP/$file"
	done
	for file in "$ROOT"/boot/*.dtbo; do
		merge "$file"
	done
	for file in $(declared runtime-overlays); do
		name=${file##*/}
		compile_overlay "$TOP/$file" "$ROOT/overlays/${name%.*}.dtbo"
	done
}
