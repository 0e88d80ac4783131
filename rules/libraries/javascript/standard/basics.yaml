# Numbers, dates and tests, whose results cannot hold input.
version: 1
language: javascript
models:
  - match:
      - Number
      - Boolean
      - BigInt
      - parseInt
      - parseFloat
      - isNaN
      - Math.*
      - Number.*
      - Date.*
      - Array.isArray
      - "*.{toFixed,getTime,toISOString,digest,lastIndexOf,charCodeAt}"
      - "*.{localeCompare,findIndex,some,every,hasOwnProperty}"
    sanitizes: all

  - match: Number.{isInteger,isSafeInteger,isFinite}
    at: 0
    safe_if_true: all

  - match: isNaN
    at: 0
    safe_if_false: all
