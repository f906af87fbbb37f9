"""`python -m functional_huffman` is `fhuff`."""

if __name__ == "__main__":
    from .shell.cli import main

    main()
