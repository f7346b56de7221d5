"""What the views show, apart from any format."""
