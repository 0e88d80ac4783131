# Only the names were checked, against moment 2.31 and dayjs 1.11.
# Moment, Day.js and Luxon. A date holds none of the text from which it was parsed.
version: 1
language: javascript
models:
  - match:
      - "{moment,dayjs}"
      - moment.{utc,unix,tz}
      - luxon.DateTime.from*
    sanitizes: all
