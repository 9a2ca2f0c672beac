"""MARC in each of its forms, and the authorities and subjects in its records."""
