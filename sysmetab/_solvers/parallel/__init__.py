"""Many fits: on all cores or a cluster, saved as they finish."""
