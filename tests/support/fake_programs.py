"""Fake executables that only print a version."""


def install_fake_programs(directory, monkeypatch, versions):
    (directory / "bin").mkdir()
    for name, version in versions.items():
        (directory / "bin" / name).write_text(f"#!/bin/sh\necho {version}\n")
        (directory / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(directory / "bin"))
