"""Tracks a display's faults and operating hours."""
