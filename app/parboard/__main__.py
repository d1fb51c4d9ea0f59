import sys

from parboard.cli import main

sys.exit(main())
