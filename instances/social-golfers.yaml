# The social golfers: 32 play in fours, and no two together twice. Try --dinners 9, and then 10.
name: The social golfers
words: {person: golfer, dinner: week}
people: 32
tables: 8
seats: 4
people_meet: 1
