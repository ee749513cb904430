# SPDX-License-Identifier: MIT
"""The inside of lcd1602.run."""
