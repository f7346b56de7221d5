"""Instances, schedules, results and the rule checker."""
