"""The German reference of all keys: `keys` reads the models, `pages` writes Markdown, `text` sets it for a terminal."""
