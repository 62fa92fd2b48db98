"""The protocols: each is one folder, with a subclass of the `Driver` in `base.py`."""
