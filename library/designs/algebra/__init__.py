"""Groups, fields and their actions on schedules."""
