# Each family sees the teachers whom it asked for, at clock times, with as few waits as possible.
name: Example School parents' evening
words: {supplier: teacher, customer: family, dinner: slot}
guests: parents-evening-guests.csv
tables: [Room 1, Room 2, Lab, Library]
max_suppliers_per_table: 1
max_customers_per_table: 1
hosts: suppliers
requests: parents-evening-requests.csv
absent:
  Cleo's family: "17:00..17:20"
minimize: breaks
timetable:
  zone: Europe/London
  minutes: 8
  starts: {2027-03-04: ["17:00..18:00 every 10"]}
