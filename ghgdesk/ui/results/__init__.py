"""Results on screen: report blocks, workings, preview and printing."""
