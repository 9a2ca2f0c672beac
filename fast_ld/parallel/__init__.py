"""Running work in other processes: on every core, or on a Dask cluster."""
