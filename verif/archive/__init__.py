"""Writes archives and audits them. Whatever an earlier version wrote must stay readable here."""
