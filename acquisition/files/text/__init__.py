"""Recordings that are tables of text: one parser, and a short reader for each program."""
