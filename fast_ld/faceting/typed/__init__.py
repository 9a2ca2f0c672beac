"""Headings typed without MARC coding: what their tag and subfield codes would be."""
