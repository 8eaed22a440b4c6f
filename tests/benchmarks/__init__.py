"""`make bench`. Each module has `measure()`, which yields rows; speeds are ratios in one run."""
