"""The versions that files, results and packs are held to."""

from typing import Final

__version__ = "1.2.0"

FORMAT: Final = 1
HOOK_VERSION = 1
