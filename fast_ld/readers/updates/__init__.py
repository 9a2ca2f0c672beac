"""What `update` reads: OCLC's change files and reports, and a publisher's supplements."""
