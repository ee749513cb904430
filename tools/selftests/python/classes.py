# SPDX-License-Identifier: GPL-2.0
"""usage: classes.py CLASS...

Runs each unittest class. Leaves /tmp/CLASS.log, and /tmp/CLASS.passed if it
had tests and all of them passed.
"""

import sys
import unittest

for name in sys.argv[1:]:
    with open(f"/tmp/{name}.log", "w", buffering=1) as log:
        result = unittest.TextTestRunner(log).run(
            unittest.defaultTestLoader.loadTestsFromName(name))
    if result.wasSuccessful() and result.testsRun and not result.skipped:
        open(f"/tmp/{name}.passed", "w").close()
