# Each employer keeps a stand, and sees only the students who asked, two at a time.
name: Autumn career fair
words: {supplier: employer, customer: student, dinner: slot}
tables: 4
max_suppliers_per_table: 1
max_customers_per_table: 2
hosts: suppliers
suppliers: [Quillon Robotics, Marrowfield Bank, Tessary Health, Ombrel Energy]
customers: [Anouk, Bastian, Chiara, Dov, Elif, Farid, Greer, Hana]
requests: career-fair-requests.csv
absent:
  Dov: [1]
  Tessary Health: [2]
