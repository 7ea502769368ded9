import sys

from verif.cli import program

if __name__ == "__main__":
    sys.exit(program())
