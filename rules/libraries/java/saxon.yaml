# Checked against Saxon-HE 9.9.
# The s9api interface of Saxon. XQueryCompiler belongs to the rule xquery-injection.
version: 1
language: java
models:
  - match: "{XPathCompiler,newXPathCompiler}.{compile,evaluate,evaluateSingle}"
    shallow: true
    sink: xpath

  # A style sheet can read and write files.
  - match: "{XsltCompiler,newXsltCompiler}.compile"
    sink: code
