"""From the user's files to one XML document. No stylesheet runs here."""
