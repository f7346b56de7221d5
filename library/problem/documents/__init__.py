"""The JSON documents of instances and results. A plain search starts without them."""
