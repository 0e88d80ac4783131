# The functions that render Razor. See docs/templates.md.
version: 1
language: csharp
models:
  - match: &view "{,Controller.}{View,PartialView}"
    template:
      does: render
      engine: razor
      name: [0, viewName]
      paths:
        - "{controller}/{name}"
        - Shared/{name}
        - "{name}"
      model: [1, model]
      variables: &bags [ViewBag, ViewData, TempData]
      globals: &globals
        Context: HttpContext
        Request: HttpRequest

  # Without a name, the view is that of the action.
  - match: *view
    unless:
      0 viewName:
        has_known_text: true
    template:
      does: render
      engine: razor
      paths:
        - "{controller}/{action}"
        - Shared/{action}
      model: [0, model]
      variables: *bags
      globals: *globals

  # A handler of Razor Pages shows the page beside its own file, and is that page's model.
  - match: "{,PageModel.}{RedirectToPage,RedirectToAction,Redirect,LocalRedirect,NotFound}"
    template:
      does: answer

  - match: PageModel.On*.$return
    template:
      does: render
      default: true
      engine: razor
      paths: "{file}"
      model: this
      variables: *bags
      globals: *globals

  - match: Html.{Partial,PartialAsync,RenderPartial,RenderPartialAsync}
    template:
      does: render
      name: 0
      model: 1
      inherits: true

  - match: $page.razor
    template:
      does: render
      engine: razor
      name: 0
      globals: *globals

  # The helpers encode what they are given, and Raw is judged where it is called.
  - match:
      - "{Html,Url}.*"
      - Json.{Serialize,Encode}
    sanitizes: xss
