# Servlets and JSP. What a session remembers is in standard/collections.yaml.
version: 1
language: java
models:
  - match:
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getParameter*,getHeader}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getHeaders,getHeaderNames}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getQueryString,getCookies}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getInputStream,getReader}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getPathInfo,getRequestURI}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getRequestURL,getPart}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.{getParts,getRemoteUser}"
      - "{HttpServletRequest,ServletRequest,HttpServletRequestWrapper,getRequest}.getServerName"
    source: remote

  - match: "*.{getInitParameter,getInitParameterNames}"
    source: local

  # Sockets, connections and processes have output streams too, which are not pages.
  - match: "{getWriter,getOutputStream,JspWriter,ServletOutputStream}.{print,println,write,append,printf,format}"
    unless:
      receiver:
        mentions:
          - Socket
          - Connection
          - Process
    at: all
    sink: xss

  - match: "*.sendRedirect"
    sink: redirect

  - match: HttpServletResponse.{setHeader,addHeader}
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

  - match: "*.getRequestDispatcher"
    sink: path

  # The session does not hold the input of the request that it was taken from.
  - match: "*.getSession"
    sanitizes: all
