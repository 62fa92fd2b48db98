"""The protocols: each is one folder behind the seam in `seam.py`."""
