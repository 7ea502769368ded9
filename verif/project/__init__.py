"""Project file -> frozen, validated models, and every input message."""
