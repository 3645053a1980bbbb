"""Writes the document as HTML, PDF or Word."""
