# Each mentor keeps a table, and the founders come round in pairs that never repeat.
name: Founders' evening
words: {supplier: mentor, customer: founder, dinner: round}
tables: [Window, Fireplace, Terrace]
max_suppliers_per_table: 1
max_customers_per_table: 2
suppliers: [Imke, Rafael, Sunniva]
customers: [Amara, Benno, Cleo, Dashiell, Esme, Florin]
hosts: suppliers
customers_meet: 1
