"""Convert the OCaml test harness's values, cell results and calls to Python data."""
