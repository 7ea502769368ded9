"""The second setter. It translates the HTML and CSS that the templates render, and needs no library of the system."""
