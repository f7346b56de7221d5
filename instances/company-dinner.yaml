# Everybody changes tables between courses, and sits with people from other departments.
name: Example Ltd's winter dinner
words: {person: colleague, dinner: course}
people: company-staff.csv
acquainted: department
tables: 5
seats: 4
timetable:
  starts: {2027-12-10: ["19:00 Starter", "19:40 Main", "20:40 Dessert"]}
