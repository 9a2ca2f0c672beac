"""The Python that runs queries and downloads, each in a process of its own."""

import sys
from pathlib import Path


def interpreter() -> str:
    """A server that embeds Python, such as uWSGI, gives its own program as `sys.executable`."""
    if Path(sys.executable or "").name.lower().startswith("python"):
        return sys.executable
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    for name in (f"bin/python{version}", "bin/python3", "Scripts/python.exe", "python.exe"):
        path = Path(sys.exec_prefix, name)
        if path.is_file():
            return str(path)
    return sys.executable
