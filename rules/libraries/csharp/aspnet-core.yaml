# Checked against the API reference of ASP.NET Core 10.
# The request and the response of ASP.NET Core. Classic ASP.NET shares many of these names.
version: 1
language: csharp
models:
  - match:
      - "{Request,HttpRequest}.{Query,QueryString,Form,Cookies,Body,BodyReader,RouteValues,ContentType}"
      - "{Request,HttpRequest}.{ReadFormAsync,ReadFromJsonAsync}"
      - RouteData.Values
      - "*.GetRouteValue"
      - IFormFile.{FileName,ContentType,ContentDisposition,OpenReadStream}
    source: remote

  # A header of the request cannot hold a line break.
  - match: "{Request,HttpRequest}.{Headers,GetTypedHeaders}"
    source: remote
    sanitizes: header

  # A path starts with a slash, so it cannot change the host that it is put after.
  - match: "{Request,HttpRequest}.Path"
    source: remote
    sanitizes: [ssrf, header]

  # These hold the host that the visitor has asked for, so a redirect to them stays on this site.
  - match: "{Request,HttpRequest}.{Host,GetDisplayUrl,GetEncodedUrl}"
    source: remote
    sanitizes: [redirect, header, path]

  # The name NotHtml marks a response that a browser will not show as a page.
  - match: "{Response,HttpResponse,HttpResponseBase}.ContentType="
    when:
      0:
        - has_known_text: true
          not:
            matches: html|xml|svg
            ignore_case: true
        - from:
            matches: 'MediaTypeNames\.\w+\.(Json|Plain|Octet|Pdf|Zip|Csv|JavaScript|Css)$'
    tags: NotHtml

  - match: "{Response,HttpResponse}.WriteAsync"
    unless:
      receiver:
        mentions: NotHtml
    at: [0, text]
    sink: xss

  - match:
      - "{HtmlString,HtmlFormattableString}.new"
      - "{Html,*HtmlHelper}.Raw"
      - "*.{AppendHtml,AppendHtmlLine,SetHtmlContent}"
    # These also take content that has been encoded already.
    unless:
      0:
        type:
          matches: "(IHtmlContent|TagBuilder|HtmlContentBuilder|GetChildContentAsync|RenderAsync|DisplayAsync)$"
    at: [0, value, encoded]
    shallow: true
    sink: xss

  - match: "{Response,HttpResponse}.Redirect"
    at: [0, location, url]
    shallow: true
    sink: redirect

  - match: "{Response,HttpResponse}.Headers.Location="
    sink: redirect

  - match: "{Response,HttpResponse}.Headers.{Add,Append,[]=}"
    when:
      0:
        mentions:
          matches: '(^|\.)Location$'
    at: 1
    sink: redirect

  - match: "{Response,HttpResponse}.SendFileAsync"
    at: [0, fileName]
    shallow: true
    sink: path

  - match: PhysicalFileProvider.new
    at: [0, root]
    sink: path

  # A provider of files refuses a path that leaves its root.
  - match: "*FileProvider.{GetFileInfo,GetDirectoryContents}"
    sanitizes: all

  # The query cannot change the host, and its values are encoded.
  - match: QueryHelpers.AddQueryString
    at: [0, uri]
    does: same

  - match: QueryString.Create
    sanitizes: [xss, redirect, ssrf, header]

  - match: "*.TryGetContentType"
    does: clean

  - match: "{Session,ISession}.{[]=,SetString}"
    at: all
    sink: session

  - match: "{Session,ISession}.{[]=,SetString}"
    does: keep

  - match: "{Session,ISession}.{[],GetString}"
    does: recall

  - match: "{CookieOptions,HttpCookie}.Secure="
    when:
      0:
        equals: false
    reports: cookie-without-secure

  - match: "{CookieOptions,HttpCookie}.HttpOnly="
    when:
      0:
        equals: false
    reports: cookie-without-httponly
