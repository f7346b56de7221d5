"""`python -m bdp_sat`, for where the folder of scripts is not on the PATH."""

from bdp_sat.cli.main import main

if __name__ == "__main__":
    main()
