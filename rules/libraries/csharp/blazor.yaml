# Checked against the API reference of ASP.NET Core 10.
# Blazor, in the C# behind its components. The markup of .razor files is not read.
version: 1
language: csharp
models:
  - match:
      - "@.{SupplyParameterFromQuery,SupplyParameterFromForm}"
      - "@.JSInvokable.$parameter"
      - IBrowserFile.{Name,OpenReadStream}
      - InputFileChangeEventArgs.{File,GetMultipleFiles}
      - ChangeEventArgs.Value
    source: remote

  - match: MarkupString.new
    sink: xss

  - match: "*.AddMarkupContent"
    at: [1, markupContent]
    sink: xss

  - match: NavigationManager.NavigateTo
    at: [0, uri]
    shallow: true
    sink: redirect

  # The query cannot change the host, and its values are encoded.
  - match: NavigationManager.GetUriWithQueryParameter
    sanitizes: [redirect, xss]

  - match: NavigationManager.GetUriWithQueryParameters
    unless: &has-address
      1 uri:
        is: given
    sanitizes: [redirect, xss]

  # This overload adds the query to the address that it is given, and not to that of the current page.
  - match: NavigationManager.GetUriWithQueryParameters
    when: *has-address
    at: [0, uri]
    does: same

  - match: IJSRuntime.{InvokeAsync,InvokeVoidAsync}
    when:
      0:
        equals: eval
    at: 1+
    sink: xss
