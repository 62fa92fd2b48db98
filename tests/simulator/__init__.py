"""Tests of the simulator's own strictness."""
