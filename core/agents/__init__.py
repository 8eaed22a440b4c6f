"""Walking through unknown terrain: see, plan, move, and plan again when the way is blocked."""
