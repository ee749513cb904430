# SPDX-License-Identifier: GPL-2.0
"""Runs a program twice: on the bare panel, and then under lcd1602.run.

The program calls look() wherever the glass should be the same both times.
Starting Python is slow under emulation, so each run is a fork of the test.
"""

import atexit
import glob
import os
import runpy
import subprocess
import sys
import tempfile
import textwrap
import time
import unittest

import glass
import jumpers
import lcd1602._divert

STATE = ("display", "cursor_row", "cursor_column", "light", "color",
         "contrast")
# As run()'s first word, it starts the program without lcd1602.run.
BARE = "bare"


def unbind():
    node = os.environ["NODE"]
    if os.path.exists(node + "/driver"):
        with open(node + "/driver/unbind", "w") as file:
            file.write(os.path.basename(node))


def probe(device):
    with open(device + "/subsystem/drivers_probe", "w") as file:
        file.write(os.path.basename(device))


def bind():
    node = os.environ["NODE"]
    probe(node)
    # The guest binds nothing by itself, not even the driver's claim on the
    # address of its light.
    for name in glob.glob(os.path.dirname(node) + "/*-00??/name"):
        with open(name) as file:
            if file.read() == "dummy\n":
                probe(os.path.dirname(name))
    sync()


def sync():
    if os.path.exists("/dev/lcd1602"):
        with lcd1602.Panel("/dev/lcd1602", read_only=True) as lcd:
            lcd.sync()


def look(skip=()):
    """Prints all that can be seen, on one line."""
    sync()
    seen = {key: glass.state(key) for key in STATE if key not in skip}
    if seen["cursor_row"] >= 0:
        seen["shape"] = [bool(on) for on in glass.state("cursor", "blink")]
    # The codes 8 to 15 show the same glyphs as 0 to 7.
    rows = "|".join(glass.rows())
    for code in range(8):
        rows = rows.replace(f"{{{code + 8:02x}}}", f"{{{code:02x}}}")
    print(f"[{rows}]", seen, glass.read("dots").splitlines(), flush=True)


def _join_server(options):
    """Does what lcd1602.run does, in this Python, which has the library."""
    global _command
    _command = subprocess.Popen(
        ["lcd1602ctl", "run", *options, "--", "sh", "-c",
         "echo $LCD1602_RUN; exec cat"],
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    os.environ["LCD1602_RUN"] = _command.stdout.readline().strip()
    for name in "smbus", "smbus2", "RPi", "RPi.GPIO":
        assert not sys.modules.get(name)
    lcd1602._divert.install()
    atexit.register(sync)


def _start(words, prepare):
    if prepare:
        prepare()
    if words[0] != BARE:
        _join_server(words[:-1])
    sys.argv[:] = words[-1:]
    sys.path.insert(0, os.path.dirname(words[-1]))
    runpy.run_path(words[-1], run_name="__main__")


def run_for_real(*words, **options):
    """As run(), but through lcd1602.run itself, in a new Python."""
    result = subprocess.run([sys.executable, "-m", "lcd1602.run", *words],
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            text=True, **options)
    return result.returncode, result.stdout


def run(*words, prepare=None):
    """Returns the exit status, and all that was printed."""
    with tempfile.TemporaryFile("w+") as output:
        child = os.fork()
        if child:
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            output.seek(0)
            return status, output.read()

        status = 0
        try:
            atexit._clear()
            os.dup2(output.fileno(), 1)
            os.dup2(output.fileno(), 2)
            _start(words, prepare)
        except SystemExit as error:
            status = error.code or 0
            if not isinstance(status, int):
                print(status)
                status = 1
        except BaseException as error:
            sys.last_value = error
            sys.excepthook(*sys.exc_info())
            status = 1
        finally:
            atexit._run_exitfuncs()
            sys.stdout.flush()
            os._exit(status)


def run_bare(*words, prepare=None, warm=False):
    """With the driver unbound. Unless warm, the panel has just got power."""
    unbind()
    if not warm:
        glass.control("power_on")
    time.sleep(0.1)
    try:
        return run(BARE, *words, prepare=prepare)
    finally:
        glass.control("power_on")
        time.sleep(0.1)
        # The program's timing is not on trial, but the driver's still is.
        glass.control("forgive")
        bind()


class Case(unittest.TestCase):
    maxDiff = None

    def tearDown(self):
        self.assertEqual(glass.read("breaches"), "")

    def script(self, text, name="script.py"):
        path = os.path.join(tempfile.mkdtemp(), name)
        os.makedirs(os.path.dirname(path), exist_ok=True)
        os.chmod(os.path.dirname(path), 0o755)
        with open(path, "w") as file:
            # The first line may have been put in front of an indented text.
            first, _, rest = text.partition("\n")
            print("from programs import *", first, textwrap.dedent(rest),
                  sep="\n", file=file)
        return path

    def diverted(self, text, *options, status=0, prepare=None):
        result = run(*options, self.script(text), prepare=prepare)
        self.assertEqual(result[0], status, result[1])
        sync()
        return result[1]

    def same(self, text, *options, wires=None, warm=False):
        """Returns what the program printed, which was the same both times.

        wires has the panel's line for each GPIO that is connected to one.
        """
        status, bare = run_bare(
            self.script(text), warm=warm,
            prepare=wires and (lambda: jumpers.connect(wires)))
        self.assertEqual(status, 0, bare)
        self.assertEqual(self.diverted(text, *options).splitlines(),
                         bare.splitlines())
        return bare
