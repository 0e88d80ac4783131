# Checked against the source of Fluid as of August 2026.
# Fluid. It is made for templates that users write, which can read only the members that the program allows. So parsing
# is no sink. Values are escaped only if Render is given an encoder.
version: 1
language: csharp
models:
  - match: IFluidTemplate.{Render,RenderAsync}
    when:
      1+:
        mentions: HtmlEncoder
    sanitizes: xss

  - match: StringValue.{new,Create}
    when:
      1 encode:
        equals: false
    at: [0, value]
    sink: xss
