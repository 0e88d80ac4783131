# Checked against sequelize 6.37.
# Sequelize.
version: 1
language: javascript
models:
  - match:
      - "{sequelize,$sequelize,Sequelize}.{query,literal}"
      - sequelize.literal
    at: [0, query]
    shallow: true
    sink: sql
    sanitizes: all

  # The name of a function, and the type of a cast, are written as they are.
  - match: "{sequelize,$sequelize,Sequelize}.fn"
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match: "{sequelize,$sequelize,Sequelize}.cast"
    at: 1
    shallow: true
    sink: sql
    sanitizes: all

  - match: "{sequelize,$sequelize,Sequelize}.**.{escape,quoteIdentifier,col}"
    sanitizes: sql
