"""When workers are used by default, and what they import."""

import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from functional_huffman import compress
from functional_huffman.classroom.experiments import filler
from functional_huffman.shell import worker_pool
from functional_huffman.shell.commands import convert
from functional_huffman.shell.worker_pool import WorkerPool


@pytest.mark.parametrize(("core_count", "expected"), [(None, 1), (1, 1), (2, 2), (64, 4)])
def test_default_worker_count_is_capped(monkeypatch, core_count, expected):
    monkeypatch.setattr(os, "process_cpu_count", lambda: core_count)
    assert worker_pool.count_default_workers() == expected


@pytest.mark.parametrize(
    ("size", "options", "expected"),
    [
        (600_000, "--stages none", False),
        (600_001, "--stages none", True),
        (600_001, "--format hf", False),
        (10, "--format hf -j 2", True),
        (13_000, "--stages none --engine textbook", True),
    ],
)
def test_compress_uses_the_pool_only_where_it_gains(here, monkeypatch, size, options, expected):
    pools = []
    monkeypatch.setattr(WorkerPool, "map", lambda pool, *job: pools.append(pool) or map(*job))
    Path("input").write_bytes(bytes(size))
    assert convert.compress.main(["input", *options.split()], standalone_mode=False) == 0
    assert bool(pools) == expected


def test_map_ahead_yields_results_in_order_and_raises_errors():
    with closing(WorkerPool(1)) as pool:
        results = pool.map_ahead(int, ["1", "2", "three"])
        assert [next(results), next(results)] == [1, 2]
        with pytest.raises(ValueError, match="three"):
            next(results)


def test_workers_import_nothing_from_the_current_directory(here):
    Path("struct.py").write_text("open('imported', 'w')")
    Path("input").write_bytes(text := filler(3000))
    script = "from functional_huffman.shell.cli import main; main()"
    arguments = ["compress", "-j2", "--block-size=1000", "input"]
    Path("bin").mkdir()
    Path("bin/fhuff.py").write_text(f"if __name__ == '__main__':\n    {script}")
    subprocess.run([sys.executable, "bin/fhuff.py", *arguments], check=True)
    assert Path("input.fhz").read_bytes() == compress(text, block_size=1000)
    assert not Path("imported").exists()
