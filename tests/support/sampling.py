"""Parametrization that samples a long list of values."""

import random

import pytest


def parametrize_sample_and_all(argument, values, sample_size):
    """Parametrize with a seeded sample of `values`, and with all of them in a slow test."""
    sample = pytest.param(random.Random(0).sample(values, sample_size), id="a few")
    all_values = pytest.param(values, id="all", marks=pytest.mark.slow)
    return pytest.mark.parametrize(argument, [sample, all_values])
