"""`python -m subtour` is `subtour-cluster`."""

import sys

from ._cluster.command import main

if __name__ == "__main__":
    sys.exit(main())
