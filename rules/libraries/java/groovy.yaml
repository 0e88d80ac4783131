# Checked against Groovy 2.4.
# Groovy, as a Java program embeds it.
version: 1
language: java
models:
  - match:
      - GroovyShell.{evaluate,parse,run}
      - GroovyClassLoader.parseClass
    sink: code

  # The arguments before the expression are its variables.
  - match: Eval.me
    unless:
      1:
        is: given
    sink: code

  - match: Eval.x
    at: 1
    sink: code

  - match: Eval.{me,xy}
    at: 2
    sink: code

  - match: Eval.xyz
    at: 3
    sink: code

  - match: "{Simple,GString,Streaming,Markup,Xml}TemplateEngine.createTemplate"
    sink: template
