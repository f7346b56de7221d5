# More wishes than slots: the meetings marked as a must come first.
name: Example food fair
words: {supplier: seller, customer: buyer, dinner: slot}
suppliers: [Example Mills, Sample Dairy, Specimen Teas, Template Farms]
customers: [Demo Deli, Mock Market, Model Hotels, Pilot Bistro, Test Kitchen, Trial Stores]
tables: 4
seats: 2
hosts: suppliers
requests:
  - {file: trade-fair-buyers.csv, marks: {must: 100, want: 1, no: never}}
  - {between: [Sample Dairy, Model Hotels], weight: 100, dinners: "09:00..09:25"}
absent:
  Demo Deli: "09:00"
timetable:
  zone: Europe/Paris
  minutes: 20
  starts: {2027-03-04: ["09:00..09:50 every 25", "11:00"]}
