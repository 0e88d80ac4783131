# Checked against the API reference of .NET 10.
# HttpListener. Most of its request and response have the names of classic ASP.NET, and are in aspnet-classic.yaml.
version: 1
language: csharp
models:
  - match: HttpListenerRequest.{Url,RawUrl,QueryString,Headers,Cookies,InputStream,UserAgent,UrlReferrer}
    source: remote

  - match: HttpListenerResponse.{Redirect,RedirectLocation=}
    sink: redirect

  - match: Response.RedirectLocation=
    sink: redirect
