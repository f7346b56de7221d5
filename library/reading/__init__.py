"""Reading instances, guest lists, schedules and results as people save them."""
