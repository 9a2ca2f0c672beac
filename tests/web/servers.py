"""The commands that serve, run as a user runs them."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def running(*arguments, **environment):
    """Gives the process and the address that it prints. It listens on a free port of the loopback."""
    command = [sys.executable, "-m", "fast_ld", *map(str, arguments), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | environment) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())
            assert address, "the server did not start"
            yield server, address[0]
        finally:
            server.terminate()
