"""From LCSH to FAST."""
