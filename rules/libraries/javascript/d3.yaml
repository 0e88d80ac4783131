# Only the names were checked, against d3-fetch 3.0 and @types/leaflet 1.9.
# D3 and Leaflet. jquery.yaml has the method html, which D3's selections have too.
version: 1
language: javascript
models:
  # Data files are often another site's.
  - match: "{d3,d3-fetch}.{json,csv,tsv}"
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex, redirect, prototype]

  - match: "*.{bindPopup,bindTooltip,setPopupContent,setTooltipContent}"
    shallow: true
    sink: xss
