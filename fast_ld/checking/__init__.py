"""Whether an LCSH string is validly built, and how to repair it if not."""
