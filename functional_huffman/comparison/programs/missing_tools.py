"""Recognize, in the output of a failed command, a tool that the machine lacks.

Only a known name counts: any other, such as `ocamlotp`, is an error in the student's Makefile.
"""

import re

_KNOWN_TOOL = re.compile(
    r"(ocaml(c|opt|find|build|lex|yacc|dep|doc|run|mktop|mklib|format)?(\.opt)?|opam|dune|menhir"
    r"|odoc|[gc]?make|ninja|meson|autoconf|automake|pkg-config|g?cc|[gc]\+\+|clang(\+\+)?|as|ld|ar"
    r"|flex|bison|python|pypy|pip|uv|poetry|pytest|pyinstaller|java|javac|jar|mvn|gradle|ant"
    r"|kotlinc?|scalac?|sbt|ghc|runghc|runhaskell|cabal|stack|rustc|cargo|go|zig|nim|swiftc?"
    r"|node|npm|npx|tsc|deno|bun|ruby|perl|php|lua|julia|racket|raco|guile|sbcl|erlc?|elixir|mix"
    r"|dotnet|mono|gnatmake|gfortran|fpc|bash|zsh|git|zip|(pdf|xe|lua)?latex(mk)?|pandoc|typst"
    r")(-?[\d.]+)?"
)
_KNOWN_LIBRARY = re.compile(
    r"(ounit|oUnit|alcotest|qcheck|zarith|batteries|base|core|stdio|cmdliner|graphics|bitstring"
    r"|ppx_\w+|numpy|bitarray|click|tqdm|toolz|pyrsistent)2?"
)
# The messages of make, sh, bash, env and dune; then those of dune, ocamlfind and Python.
_TOOL_NOT_FOUND = re.compile(
    r"(?:make(?:\[\d+\])?|sh|\d|env): ['‘]?(?:/[\w./-]*/)?([\w.+-]+)['’]?: "
    r"(?:(?:[Cc]ommand )?not found|No such file or directory|Permission denied|bad interpreter)"
    r"|Program (\S+) not found"
    # A version manager's wrapper script, whose installation is outside the sandbox.
    r"|^/(?!usr/|bin/)\S*/([\w.+-]+): .*Permission denied",
    re.MULTILINE,
)
_LIBRARY_NOT_FOUND = re.compile(r"""(?:Library "|Package `|No module named ')(\w+)""")


def find_missing_tool(output: str) -> str:
    """Return the name of a known tool or library that `output` reports as missing, or "".

    >>> find_missing_tool("make: ghc: No such file or directory")
    'ghc'
    >>> find_missing_tool("/opt/asdf/shims/ghc: line 3: /opt/asdf/bin/asdf: Permission denied")
    'ghc'
    >>> find_missing_tool("/bin/sh: 1: ocamlotp: not found")
    ''
    """
    tools = ("".join(groups) for groups in _TOOL_NOT_FOUND.findall(output))
    libraries = filter(_KNOWN_LIBRARY.fullmatch, _LIBRARY_NOT_FOUND.findall(output))
    return next(filter(_KNOWN_TOOL.fullmatch, tools), next(libraries, ""))
