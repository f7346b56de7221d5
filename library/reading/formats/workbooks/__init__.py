"""Workbooks, read as a spreadsheet shows them."""
