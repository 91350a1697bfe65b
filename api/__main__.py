"""`python -m tvorba`, the same as the command."""

from tvorba.cli.app import main

if __name__ == "__main__":
    main()
