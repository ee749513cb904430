// SPDX-License-Identifier: GPL-2.0
/* Preloaded, it makes the kernel's release $RELEASE, which no namespace can do. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

int uname(struct utsname *name)
{
	const char *release = getenv("RELEASE");
	int ret = syscall(SYS_uname, name);

	if (!ret && release)
		snprintf(name->release, sizeof(name->release), "%s", release);
	return ret;
}
