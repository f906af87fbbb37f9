"""Boundary cases and checkers for each argument type: symbols, trees, counts and bytes.

An exercise takes its cases from the types of its arguments, so a case added here reaches every such
exercise, in both languages. OCaml skips the values that its types cannot represent.

Plain recursion, and any slow but reasonable algorithm, must pass every case. Long inputs therefore
have separate generators, which only exercises with fast solutions use. Other exercises wrap them in
`StressArguments`, on which exceeding a resource limit is not a failure.
"""
