# Every pupil visits every station, and never with the same classmate twice.
name: Science morning
words: {supplier: teacher, customer: pupil, dinner: round}
tables:
  - {name: Magnets, hosts: [Ms Arkell]}
  - {name: Lenses, hosts: [Mr Brisco]}
  - {name: Circuits, hosts: [Ms Corvane]}
  - {name: Seeds, hosts: [Mr Dunmow], max_customers: 3}
max_suppliers_per_table: 1
max_customers_per_table: 2
suppliers: [Ms Arkell, Mr Brisco, Ms Corvane, Mr Dunmow]
customers: [Ilse, Jory, Kenji, Lotte, Mika, Noor, Otis, Pia]
customers_meet: 1
apart: [[Jory, Otis]]
