"""The flux map, in the order it is made: steps, folding, rings, layout, labels, drawing."""
