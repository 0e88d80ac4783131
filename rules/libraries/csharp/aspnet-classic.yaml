# Checked against the reference source of System.Web as of October 2025.
# Classic ASP.NET: System.Web and Web Forms. What it shares with ASP.NET Core is in aspnet-core.yaml.
version: 1
language: csharp
models:
  - match:
      - "{Request,HttpRequest,HttpRequestBase}.{Params,InputStream,Files,Unvalidated,ServerVariables,[]}"
      - "{Request,HttpRequest,HttpRequestBase}.{RawUrl,PathInfo,UrlReferrer,UserAgent}"
      - "{Request,HttpRequestBase}.Url"
      - HttpRequestBase.{QueryString,Form,Cookies,Headers,Path}
      - "{HttpPostedFile,HttpPostedFileBase,PostedFile,FileUpload}.{FileName,ContentType,InputStream}"
      - "{TextBox,HiddenField,HtmlInputText,HtmlInputHidden,HtmlTextArea}.{Text,Value}"
      - Request.{GetQueryNameValuePairs,Content.ReadAsStringAsync,Content.ReadAsStreamAsync}
      - "@.WebMethod.$parameter"
    source: remote

  # HTTP clients have requests of this name too, whose URL the program has chosen.
  - match: HttpRequest.Url
    when:
      file_imports:
        starts_with: System.Web
    source: remote

  - match:
      - "{Response,HttpResponse,HttpResponseBase}.Write"
      - "{Response,HttpResponse,HttpResponseBase}.Output.{Write,WriteLine}"
    unless:
      receiver:
        mentions: NotHtml
    sink: xss

  - match:
      - MvcHtmlString.{new,Create}
      - HtmlTextWriter.{Write,WriteLine}
      - "*.InnerHtml="
      - "{Label,Literal,HyperLink,LinkButton,TableCell}.Text="
      - LiteralControl.{new,Text=}
    sink: xss

  - match: "*.{RegisterStartupScript,RegisterClientScriptBlock}"
    at: [2, 3, script]
    shallow: true
    sink: xss

  - match:
      - HttpResponseBase.Redirect
      - "{Response,HttpResponse,HttpResponseBase}.RedirectPermanent"
    at: [0, url]
    shallow: true
    sink: redirect

  - match:
      - "{Response,HttpResponse,HttpResponseBase}.{AddHeader,AppendHeader,AppendCookie,SetCookie,StatusDescription=}"
      - "{Response,HttpResponse,HttpResponseBase}.Cookies.Add"
    at: all
    sink: header

  - match:
      - "{Response,HttpResponse,HttpResponseBase}.{WriteFile,TransmitFile}"
      - "{Server,HttpServerUtility}.{Transfer,TransferRequest,Execute}"
      - "{HttpPostedFile,HttpPostedFileBase,PostedFile,FileUpload,Files}.SaveAs"
    at: [0, filename, path]
    shallow: true
    sink: path
