"""Local search among schedules that a group leaves unchanged."""
