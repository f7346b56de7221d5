# A series of business dinners. Each supplier meets each customer exactly once,
# and two suppliers share a table at most once.
# Change the values, then run: bdp-sat optimize THIS-FILE -o plan.html

# The title of the plan. You may leave it out.
name: Spring dinners

# How many tables there are each evening, and how many of each role fit at one.
tables: 2
max_suppliers_per_table: 2
max_customers_per_table: 3

# One name a line, or just a count, as in "suppliers: 5".
# Put a name in quotes if it holds ": " or " #", or starts with a symbol.
suppliers:
  - First supplier
  - Second supplier
  - Third supplier
  - Fourth supplier
  - Fifth supplier
customers:
  - First customer
  - Second customer
  - Third customer
  - Fourth customer
  - Fifth customer
  - Sixth customer

# All that follows is optional. To use a key, remove the "# " before it.

# Or delete both lists, and name a guest list beside this file: a CSV file or a
# workbook with the columns "name" and "role", or an export of your registrations.
# guests: guests.csv
# If a message asks, say where its names and roles are, and which rows count.
# name_column: Company
# role_column: Ticket type
# only: {Status: approved}
# ignore_column: [Table]
# The code page of files that are not UTF-8.
# input_encoding: cp1250

# Your own words, for the guest list and the plan.
# words: {supplier: mentor, customer: student, dinner: round}

# Tables with names, limits or hosts of their own, in place of "tables: 2" above.
# tables: [{name: Garden, hosts: [First supplier]}, {name: Library, max_customers: 4}]

# Everybody of one role keeps a table: suppliers, or customers.
# hosts: suppliers

# How often two of the same role may share a table: a number, or any.
# suppliers_meet: 1
# customers_meet: any

# Only these meetings must take place. A file with two columns or a grid works too.
# requests: [[First supplier, First customer], [Second supplier, First customer]]

# Those who never share a table, and those of one role who always do.
# apart: [[First supplier, Second supplier]]
# together: [[Fifth customer, Sixth customer]]

# The dinners that somebody cannot come to, counted from 1.
# absent: {Third customer: [1, 3]}

# To plan again after a change: the dinners that have taken place, from a saved plan.
# held: {file: plan.json, dinners: 1}
