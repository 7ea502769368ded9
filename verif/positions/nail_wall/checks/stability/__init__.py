"""Sliding bodies in every state: wedges, two bodies and circles."""
