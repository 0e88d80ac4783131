# Checked against Rhino 1.7.
# Mozilla Rhino, a JavaScript engine whose scripts can use any Java class.
version: 1
language: java
models:
  - match: "*.{evaluateString,evaluateReader}"
    at: 1
    sink: code

  - match: Context.**.{compileString,compileReader}
    sink: code
