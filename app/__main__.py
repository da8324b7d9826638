"""`python -m byear` is the same program as `index`."""

from byear.cli import main

if __name__ == "__main__":
    main(prog_name="index")
