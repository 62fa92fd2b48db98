"""The way of every call to a display: its order, its permissions and its plan."""
