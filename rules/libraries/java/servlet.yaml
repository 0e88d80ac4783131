# Checked against Servlet 4.0 and 5.0, and JSP 2.3.
# Servlets and JSP. What a session remembers is in standard/collections.yaml.
version: 1
language: java
models:
  - match:
      - "{*ServletRequest,*ServletRequestWrapper,getRequest}.{getParameter,getParameterValues,getParameterMap}"
      - "{*ServletRequest,*ServletRequestWrapper,getRequest}.{getParameterNames,getQueryString,getCookies}"
      - "{*ServletRequest,*ServletRequestWrapper,getRequest}.{getInputStream,getReader,getPart,getParts}"
      - Part.{getSubmittedFileName,getInputStream}
    source: remote

  # A header of the request cannot hold a line break.
  - match:
      - "{*ServletRequest,*ServletRequestWrapper,getRequest}.{getHeader,getHeaders,getHeaderNames,getContentType}"
    source: remote
    sanitizes: header

  # A path starts with a slash, so it cannot change the host that it is put after.
  - match: "{*ServletRequest,*ServletRequestWrapper,getRequest}.{getPathInfo,getServletPath,getPathTranslated}"
    source: remote
    sanitizes: ssrf

  # Unlike the paths above, this one is not decoded.
  - match: "{*ServletRequest,*ServletRequestWrapper,getRequest}.getRequestURI"
    source: remote
    sanitizes: [ssrf, header]

  # This holds the host that the visitor has asked for, so a redirect to it stays on this site.
  - match: "{*ServletRequest,*ServletRequestWrapper,getRequest}.getRequestURL"
    source: remote
    sanitizes: [redirect, header]

  # The container accepts only the characters of a host's name.
  - match: "{*ServletRequest,*ServletRequestWrapper,getRequest}.getServerName"
    source: remote
    sanitizes: [redirect, header, xss, path, sql, command]

  # The name has been authenticated, but its owner may have chosen it.
  - match: "{*ServletRequest,*ServletRequestWrapper}.getRemoteUser"
    source: open

  - match: "*.{getInitParameter,getInitParameterNames}"
    source: local

  # The name NotHtml marks a response that a browser will not show as a page.
  - match: "*.setContentType"
    when:
      0: &not-html
        - starts_with:
            - application/json
            - application/javascript
            - application/octet-stream
            - application/pdf
            - application/zip
            - text/plain
            - text/csv
            - text/css
            - text/javascript
            - text/event-stream
            - image/png
            - image/jpeg
        - from:
            matches: JSON|TEXT_PLAIN|OCTET_STREAM|EVENT_STREAM|APPLICATION_PDF
    tags: NotHtml

  - match: "*Response.{setHeader,addHeader}"
    when:
      0:
        equals: Content-Type
        ignore_case: true
      1: *not-html
    tags: NotHtml

  - match: "*Response.{setHeader,addHeader}"
    when:
      1:
        starts_with: attachment
    tags: NotHtml

  # The name PageWriter marks whatever writes to a page.
  - match: "{*Response,*Response2,*ResponseWrapper}.{getWriter,getOutputStream}"
    unless:
      receiver:
        mentions: NotHtml
    type: PageWriter

  - match: "{PageContext,JspContext,getJspContext,pageContext}.getOut"
    type: PageWriter

  - match: "{PrintWriter,PrintStream,BufferedWriter,OutputStreamWriter}.new"
    when:
      0:
        from: PageWriter
    type: PageWriter

  - match:
      - "{PageWriter,JspWriter}.{print,println,write,append,printf,format}"
      - PageWriter.append.**.append
    at: all
    sink: xss

  - match: "*.sendRedirect"
    sink: redirect

  - match: "{*ServletResponse,*ServletResponseWrapper}.{setHeader,addHeader}"
    when:
      0:
        - equals: Location
          ignore_case: true
        - from:
            ends_with: .LOCATION
    at: 1
    sink: redirect

  - match: "{*ServletResponse,*ServletResponseWrapper}.{setHeader,addHeader,setContentType}"
    at: all
    sink: header

  - match: "{HttpSession,getSession}.{setAttribute,putValue}"
    at: all
    sink: session

  - match: "*.setSecure"
    when:
      0:
        equals: false
    reports: cookie-without-secure

  - match: "*.setHttpOnly"
    when:
      0:
        equals: false
    reports: cookie-without-httponly

  # These reach the files under WEB-INF too. Input in the query of the target does not choose a file.
  - match:
      - "*.getRequestDispatcher"
      - "{PageContext,pageContext}.{forward,include}"
      - "{ServletContext,getServletContext}.{getResource,getResourcePaths}"
    unless:
      0:
        known_start:
          contains: "?"
    sink: path

  - match: "{Part,getPart}.write"
    sink: path

  # The session does not hold the input of the request that it was taken from.
  - match:
      - "*.getSession"
      - "{ServletContext,getServletContext}.{getMimeType,getResource}"
      - "{Part,getPart}.getSize"
    sanitizes: all
