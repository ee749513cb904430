# SPDX-License-Identifier: MIT
"""The driver's errors, reworded to say what the user can do about them."""

from __future__ import annotations

import contextlib
import errno
import grp
import os
import stat

INSTALL_THE_RULE = ("Use sudo, or install the udev rule 60-lcd1602.rules and "
                    "join the group gpio")
_DOCTOR = "run: sudo lcd1602ctl doctor"
_ADVICE = {
    errno.EIO: "The panel is offline, and will show the text when it is "
               "back. To find out why, " + _DOCTOR,
    errno.ENODEV: "The driver has let go of the panel. Open it again, or "
                  + _DOCTOR,
    errno.EBUSY: "The panel has no room for another cover, and none "
                 "that this one may replace",
    errno.ENOSPC: "There is no room for more scrolling text",
    errno.EBADF: "The panel was opened with read_only=True",
    errno.EOPNOTSUPP: "The panel is not wired for that, or the driver was "
                      "built without it; see its capabilities",
    errno.ENOTTY: "The driver that is loaded is too old for that; reboot",
}
# The user IDs that systemd hands out for DynamicUser=.
_DYNAMIC_USERS = range(61184, 65520)


def of_call(error: OSError, path: str) -> Exception | None:
    """What to raise for an error of an open panel, if there is advice."""
    if error.errno == errno.EILSEQ:
        return ValueError("the text is UTF-16; decode it")
    if error.errno in _ADVICE:
        return OSError(error.errno, _ADVICE[error.errno], path)
    return None


def too_old(path: str) -> OSError:
    return OSError(errno.ENOTTY, _ADVICE[errno.ENOTTY], path)


def how_to_get_access(path: str, otherwise: str) -> str:
    """Advice on EACCES. The second text is for a file with no group."""
    with contextlib.suppress(OSError, KeyError):
        status = os.stat(path)
        if status.st_gid and status.st_mode & stat.S_IRGRP:
            group = grp.getgrgid(status.st_gid).gr_name
            if os.geteuid() in _DYNAMIC_USERS:
                return ("No permission. Give this service's unit "
                        f"SupplementaryGroups={group}")
            return (f"No permission. Join the group {group}, then log in "
                    f'again: sudo usermod -aG {group} "$USER"')
    return "No permission. " + otherwise


def _why_it_is_missing(path: str) -> str:
    name = os.path.basename(path)
    if "-by-label/" in path:
        return "No panel has this label; the overlay's label= gives one"
    if path == "/dev/" + name and os.path.exists("/sys/class/misc/" + name):
        return ("The panel is there, but hidden from this program. Give a "
                f"container --device {path}, and a service PrivateDevices=no")
    return "No panel. To find it and load its overlay, run: sudo " \
           "lcd1602ctl setup"


def _why_open_failed(error: OSError, path: str) -> str:
    if path.startswith("/dev/lcd") and os.path.isfile(path):
        return ("A plain file, left by a write while the driver was not "
                "loaded. Delete it, then " + _DOCTOR)
    # A file's mode gives EACCES. EPERM comes from a cgroup's list of devices.
    if error.errno == errno.EPERM:
        return ("This program may not open the device. Give a service "
                f'"DeviceAllow={path} rw", and a container --device {path}')
    if error.errno == errno.EACCES:
        return how_to_get_access(path, INSTALL_THE_RULE)
    if error.errno in (errno.ENOTTY, errno.EINVAL, errno.EISDIR):
        return "Not a panel of the lcd1602 driver"
    if error.errno == errno.ENOENT:
        return _why_it_is_missing(path)
    return error.strerror or str(error)


def of_open(error: OSError, path: str) -> OSError:
    """What to raise when a panel cannot be opened."""
    return OSError(error.errno, _why_open_failed(error, path), path)
