# Each mentor keeps a table, and small groups of students move on every twenty minutes.
name: Example College mentors' evening
words: {supplier: mentor, customer: student, dinner: round}
suppliers: [Dr Example, Prof. Sample, Ms Specimen, Mr Placeholder, Dr Template]
customers: [Ada, Bo, Cleo, Dev, Esme, Finn, Gita, Hugo, Iris, Jun, Kofi, Lena, Mateo, Nia, Omar]
tables: 5
max_suppliers_per_table: 1
max_customers_per_table: 3
hosts: suppliers
customers_meet: 1
timetable:
  minutes: 15
  starts: {2027-03-04: ["18:00..18:40 every 20"]}
