"""How things are said: names, values and symbols, in each language. The tables of words are here too."""
