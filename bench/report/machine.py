"""Describes the machine."""

import contextlib
import os
import platform
import re
from pathlib import Path


def describe_machine() -> dict[str, str]:
    processor, system = platform.machine(), platform.system()
    with contextlib.suppress(OSError, IndexError):
        cpuinfo = Path("/proc/cpuinfo").read_text(encoding="utf-8")
        processor = re.findall(r"model name\s*: (.*)", cpuinfo)[0]
    with contextlib.suppress(OSError):
        system = platform.freedesktop_os_release()["PRETTY_NAME"]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return {
        "Hardware": f"{processor}, {os.cpu_count()} cores, {memory / 1e9:.0f} GB",
        "System": f"{system}, Python {platform.python_version()}",
    }
