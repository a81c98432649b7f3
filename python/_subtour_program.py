"""Starts the `subtour` program, without the time that importing the package would take."""

import os
import sys


def main() -> None:
    """Become the program that lies within the package."""
    program = os.path.join(os.path.dirname(os.path.abspath(__file__)), "subtour", "bin", "subtour")
    os.execv(program, ["subtour", *sys.argv[1:]])
