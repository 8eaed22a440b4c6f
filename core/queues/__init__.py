"""Priority queues that serve as the open list. All but `dial` pop in the same order.

`queue` defines the interface and that order. `heap` is the default. `buckets` and `library` are the
alternatives that the `queue` option selects. `two_level` replaces the heap in the fastest compiled
loops. `dial` does not sort, and serves only distance fields.
"""

QUEUES = {"heap": "heap.BinaryHeap", "buckets": "buckets.Buckets", "heapq": "library.LibraryHeap"}
