"""The chapter of one member: its loads, its checks and their working."""
