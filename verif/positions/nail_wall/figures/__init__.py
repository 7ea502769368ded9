"""The drawings and charts of a nail wall."""
