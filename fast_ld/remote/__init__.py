"""Other people's triple stores: querying one, and pushing a release to one."""
