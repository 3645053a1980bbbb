"""What the report draws: members, their forces, and the storeys of a plan."""
