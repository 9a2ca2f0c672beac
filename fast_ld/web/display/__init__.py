"""What pages are made of: wording, paging and pictures. Nothing here handles a route."""
