# Kirkman's schoolgirls: fifteen walk in rows of three for seven days, and no two abreast twice.
name: Kirkman's schoolgirls
words: {person: girl, dinner: day}
people: 15
tables: 5
seats: 3
people_meet: 1
