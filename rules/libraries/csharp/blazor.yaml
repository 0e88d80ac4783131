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
  - match: NavigationManager.{GetUriWithQueryParameter,GetUriWithQueryParameters}
    sanitizes: [redirect, xss]

  - match: IJSRuntime.{InvokeAsync,InvokeVoidAsync}
    when:
      0:
        equals: eval
    at: 1+
    sink: xss
