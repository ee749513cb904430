# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Downloads and unpacks Debian packages of any suite and architecture, and installs none.

KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

# mirror LABEL: where the host's apt gets the archive with that label.
mirror() {
	# shellcheck disable=SC2016 # apt expands it
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# sources SUITE: its lines for sources.list.
sources() {
	local main security deb="deb [signed-by=$KEYRING]"

	if [[ -z $(mirror Debian) ]]; then
		as_root apt-get -qq update >&2 || say "some package lists are stale"
	fi
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[[ $main ]] || die "apt's sources name no Debian mirror"

	echo "$deb $main ${1%-backports} main"
	if [[ $1 == *-backports ]]; then
		echo "$deb $main $1 main"
	elif [[ $security ]]; then
		echo "$deb $security $1-security main"
	fi
}

# private_apt SUITE ARCH TOOL ARGUMENT...: runs apt-get or apt-cache as on an
# empty system of that kind.
private_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2
	local options=(
		-o "APT::Architecture=$arch" -o "APT::Architectures::=$arch"
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3
		-o Acquire::Languages=none -o Acquire::GzipIndexes=false
		-o "Dir::Cache=$state" -o Dir::Cache::pkgcache=packages.bin
		-o "Dir::State::Lists=$state/lists" -o Dir::State::status=/dev/null
		-o "Dir::Etc::SourceList=$state/sources.list"
		-o Dir::Etc::SourceParts=/dev/null -o Debug::NoLocking=true
	)

	shift 3
	(
		lock "$state"
		# The archive drops old versions, so lists are fetched again after twelve hours.
		if [[ -z $(find "$state/fresh" -mmin -720 2>/dev/null) ]]; then
			mkdir -p "$state"/{lists,archives}/partial
			sources "$suite" >"$state/sources.list"
			quietly apt-get "${options[@]}" --error-on=any update
			touch "$state/fresh"
		fi
	)
	if [[ $suite == *-backports ]]; then
		options+=(-t "$suite")
	fi
	"$tool" "${options[@]}" "$@"
}

# closure SUITE ARCH PACKAGE...: prints those packages and all that they depend on.
closure() {
	private_apt "$1" "$2" apt-get -s --no-install-recommends install "${@:3}" |
		awk '$1 == "Inst" { print $2 }'
}

# unpack SUITE ARCH PACKAGE...: unpacks the packages into the current directory.
unpack() {
	local deb

	quietly private_apt "$1" "$2" apt-get download "${@:3}"
	for deb in ./*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink
		rm "$deb"
	done
}

# Makes bin, sbin and lib in the current directory links into usr, as on Debian.
merged_usr() {
	mkdir -p usr/{bin,sbin,lib}
	ln -s usr/{bin,sbin,lib} .
}

unpack_with_dependencies() {
	local packages

	say "fetching ${*:3} for $2"
	packages=$(closure "$@")
	merged_usr
	# shellcheck disable=SC2086 # one word a package
	unpack "$1" "$2" $packages
	rm -rf usr/share/{doc,info,locale,man}
}

# packages ARCH PACKAGE...: prints the path of a cached tree with them and their dependencies.
packages() {
	local dir

	dir=$CACHE/packages/$1-$(digest <<<"$*")
	cached "$dir" unpack_with_dependencies bookworm "$@"
	echo "$dir"
}

unpack_source() {
	say "fetching the kernel's source"
	need xz-utils
	unpack bookworm arm64 linux-source-6.12
	mv usr package
	# Leave out large parts that nothing here builds. The rest stays, as Kconfig reads it all.
	xz -dcT0 package/src/linux-source-*.tar.xz |
		tar -x --strip-components=1 --exclude=asic_reg --exclude=tools/perf
	rm -r package
}

# Prints where Debian's kernel source is.
kernel_source() {
	cached "$CACHE/source" unpack_source
	echo "$CACHE/source"
}
