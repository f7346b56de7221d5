# After the first dinner, Wychelm Stores withdrew and Ashgrove Delis took their place.
name: Winter dinners, planned again
tables: 2
max_suppliers_per_table: 2
max_customers_per_table: 3
suppliers: [Thistledown Dairy, Harrowgate Tins, Pellucid Glass, Sorrel Mills]
customers: [Larkspur Inns, Moorcock Cafes, Fennick Hotels, Fennick Spas, Ashgrove Delis]
together: [[Fennick Hotels, Fennick Spas]]
absent: {Sorrel Mills: [2]}
held:
  - - table: 1
      suppliers: [Thistledown Dairy, Harrowgate Tins]
      customers: [Larkspur Inns, Moorcock Cafes, Wychelm Stores]
    - table: 2
      suppliers: [Pellucid Glass, Sorrel Mills]
      customers: [Fennick Hotels, Fennick Spas]
