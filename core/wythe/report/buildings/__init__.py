"""The parts of a report that are about a whole building."""
