"""One event in several rooms: what if there is one more table, seat or dinner?"""
