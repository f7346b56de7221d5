"""Who asks to meet whom."""
