"""What the page asks of bdp-sat. It runs in the browser, and holds no rule or view of its own."""
