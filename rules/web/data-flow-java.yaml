version: 1
defaults:
  language: java
  sample_frame: "class Page { void doGet(HttpServletRequest request, HttpServletResponse response) {\n<<code>>\n} }"
rules:
  - id: xquery-injection
    title: XQuery injection
    cwe: 652
    severity: high
    message: Input becomes part of a query, so it can read any document.
    fix: Bind it to an external variable.
    sink: xpath
    calls:
      - match:
          - XQConnection.prepareExpression
          - XQueryCompiler.compile
        shallow: true
    must_match: XQConnection db = open(); db.prepareExpression("//user[name='" + request.getParameter("n") + "']");
    must_not_match: XQConnection db = open(); db.prepareExpression("declare variable $n external; //user[name=$n]");

  - id: validation-message-injection
    title: Input in a validation message template
    cwe: 917
    severity: critical
    message: Bean Validation evaluates ${...} in the template, which can run code.
    fix: Keep the template fixed, and add input with addExpressionVariable.
    sink: code
    calls:
      - match:
          - "*.buildConstraintViolationWithTemplate"
          - ELProcessor.{eval,getValue}
        shallow: true
    must_match: 'context.buildConstraintViolationWithTemplate("Unknown: " + request.getParameter("code"));'
    must_not_match: context.buildConstraintViolationWithTemplate("Unknown code");
