# SPDX-License-Identifier: MIT
"""Python runs this as it starts, since lcd1602.run puts it in $PYTHONPATH.

So does each Python that the program starts, even Python 2. The package above
is loaded under a name of its own: many programs have a file lcd1602.py.
"""

import os
import sys

_here = os.path.dirname(os.path.abspath(__file__))
sys.path[:] = [each for each in sys.path if os.path.abspath(each) != _here]

if sys.version_info >= (3, 9):
    import importlib.util

    _spec = importlib.util.spec_from_file_location(
        "_lcd1602_divert", os.path.dirname(_here) + "/__init__.py")
    assert _spec and _spec.loader
    _package = sys.modules[_spec.name] = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(_package)
    _package.install()

# The system may have a file of this name too, which this one has hidden.
_this = sys.modules.pop(__name__)
try:
    __import__(__name__)
except ImportError:
    sys.modules[__name__] = _this
