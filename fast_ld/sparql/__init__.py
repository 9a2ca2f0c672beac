"""SPARQL: bounded queries on a release, and queries and pushes to other triple stores."""
