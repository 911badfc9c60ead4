"""`python -m sysmetab.pipeline MODEL`, the same as `sysmetab pipeline MODEL`."""

import sys

from sysmetab._frontends.cli.main import main as _main

if __name__ == "__main__":
    sys.exit(_main(["pipeline", *sys.argv[1:]]))
