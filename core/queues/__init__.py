"""Priority queues that serve as the open list."""
