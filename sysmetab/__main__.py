"""`python -m sysmetab`, the same as `sysmetab`."""

import sys

from sysmetab._frontends.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
