"""Usage: run_peer.py flow|highs|cpsat|scip SECONDS ORDERS [takeon's flags]

Prints the total, the bound and the seconds of the solve alone, with no reading or model building.
"""

import importlib
import sys

from peers.book import read_book

if __name__ == "__main__":
    # Only the chosen peer is loaded: OR-Tools and highspy each bring a HiGHS, and the two clash.
    peer = importlib.import_module(f"peers.{sys.argv[1]}")
    print(*peer.solve(read_book(sys.argv[3:]), float(sys.argv[2])))
