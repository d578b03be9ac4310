"""From the text of a `.dlp` file to statements and errors. Nothing here raises on bad text."""
