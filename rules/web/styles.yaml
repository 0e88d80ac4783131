version: 1
rules:
  - id: css-injection
    title: Input written into a style
    cwe: 79
    severity: low
    precision: medium
    message: Input can add declarations of its own, which cover or disguise the page and load images from other sites.
    fix: Set one property, as in element.style.color = value, which cannot hold a second declaration.
    language: javascript
    sink: xss
    input: remote
    calls:
      - match:
          - "*.cssText="
          - "*.insertRule"
        shallow: true
    must_match: 'banner.style.cssText = "color: " + new URLSearchParams(location.search).get("color");'
    must_not_match: banner.style.color = new URLSearchParams(location.search).get("color");
