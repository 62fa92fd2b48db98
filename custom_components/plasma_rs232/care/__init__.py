"""Looking after a panel: the refresh against burn-in, and hardware faults."""
