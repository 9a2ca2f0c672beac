"""The Reconciliation API without its HTTP: reading queries, weighing candidates, and extending data."""
