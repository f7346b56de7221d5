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
# sheet: Registrations
# The code page of files that are not UTF-8.
# input_encoding: cp1250

# For one role, where anybody meets anybody, put this in place of both lists and
# both limits: a count, names or a guest list. It needs "seats" below.
# people: staff.csv
# How often two of them may share a table: a number, or any.
# people_meet: any

# The chairs at a table, whoever sits in them. A lower number is the fewest at a
# table in use. With this the two limits above may be left out.
# seats: 2..5

# Your own words, for the guest list and the plan.
# words: {supplier: mentor, customer: student, dinner: round}

# Tables with names, limits or hosts of their own, in place of "tables: 2" above.
# tables: [{name: Garden, hosts: [First supplier]}, {name: Library, max_customers: 4}]

# Everybody of one role keeps a table: suppliers, or customers.
# hosts: suppliers

# How often two of the same role may share a table: a number, or any.
# suppliers_meet: 1
# customers_meet: any

# Only these meetings must take place. A request may have a weight, and its dinners.
# requests: [[First supplier, First customer], {between: [Second supplier, First customer], weight: 5, dinners: [2, 3]}]
# Files of wishes work too, as rows of names or as a grid:
#   requests: [{file: buyers.csv, marks: {must: 100, want: 1}}, {file: sellers.csv, marks: ranks}]

# Those who never share a table, and those of one role who always do.
# apart: [[First supplier, Second supplier]]
# together: [[Fifth customer, Sixth customer]]

# Those who said a plain no. That is no rule: a note names any who share a table.
# declined: [[Third supplier, First customer]]

# Those who know each other, and need not meet: names, or a column of the guest list.
# acquainted: [[Third supplier, Fourth supplier]]

# The dinners that somebody cannot come to, counted from 1.
# absent: {Third customer: [1, 3]}
# Or who can come when, as a grid of guests and dinners.
# available: availability.csv

# At how many dinners a guest, or each of a role, has a seat.
# attend: {customers: all, Fifth supplier: 1..3}

# As few free dinners between a guest's meetings as can be.
# minimize: breaks

# When the dinners start. Their number then stands in for --dinners.
# timetable: {minutes: 20, starts: ["09:00..10:15 every 25"]}

# Addresses for the mail merge. A guest list's own are found without this.
# emails: {First customer: first@example.org}

# To plan again after a change: the plan that guests have, and how many of its
# dinners have taken place. The others change as little as they can.
# held: {file: plan.json, dinners: 1}
