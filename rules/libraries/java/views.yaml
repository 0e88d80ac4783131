# The functions that render JSP and Thymeleaf, and what those templates can call. See docs/templates.md.
version: 1
language: java
models:
  - match:
      - "*.{addAttribute,addObject}"
      - "{Model,ModelMap,ModelAndView}.{put,set,[]=}"
      - "{*ServletRequest,getRequest}.setAttribute"
      - "{Context,WebContext}.setVariable"
    template:
      does: prepare
      key: 0
      value: 1

  - match: "*.{addAllAttributes,addAllObjects,setVariables}"
    template:
      does: prepare
      values: 0

  - match: ModelAndView.{new,setViewName}
    template:
      does: prepare
      name: 0
      values: 1
      key: 1
      value: 2

  # A handler of Spring MVC returns the name of its view, or a ModelAndView that has been prepared.
  - match: "@.**.{RequestMapping,GetMapping,PostMapping,PutMapping,DeleteMapping,PatchMapping,ExceptionHandler}.$return"
    unless:
      enclosing_annotations:
        matches: '@ResponseBody\b'
    template:
      does: render
      default: true
      engine: [thymeleaf, jsp]
      name: 0
      variables: $parameters
      globals: &servlet-globals
        request: javax.servlet.http.HttpServletRequest
        response: javax.servlet.http.HttpServletResponse
        session: javax.servlet.http.HttpSession
        out: javax.servlet.jsp.JspWriter

  - match: "*.getRequestDispatcher"
    template:
      does: load
      engine: jsp
      name: 0

  - match: "{getRequestDispatcher,RequestDispatcher}.{forward,include}"
    template:
      does: render
      globals: *servlet-globals

  - match:
      - "*TemplateEngine.process"
      - $page.{thymeleaf,jsp}
    template:
      does: render
      engine: [thymeleaf, jsp]
      name: 0
      globals: *servlet-globals

  # The implicit objects of the expression languages.
  - match: $el.{param,paramValues,header,headerValues,cookie}
    source: remote

  - match: $el.{request,httpServletRequest,pageContext.request}
    type: javax.servlet.http.HttpServletRequest

  - match:
      - jsp|escapeXml
      - $el.strings.escapeXml
    template:
      does: escape

  - match:
      - $el.strings.escapeJavaScript
      - $el.uris.escape*
      - jsp|for{Html,HtmlContent,HtmlAttribute,JavaScript,JavaScriptBlock,JavaScriptAttribute,UriComponent}
    sanitizes: xss

  - match:
      - jsp|{length,contains,containsIgnoreCase,startsWith,endsWith,indexOf}
      - $el.{dates,calendars,temporals,numbers,bools}.*
    does: clean

  - match: jsp|{trim,toLowerCase,toUpperCase,substring,substringAfter,substringBefore,replace,join,split}
    type: $filtered

  # Thymeleaf evaluates what stands between double underscores, and takes the result for part of an expression.
  - match: thymeleaf|preprocess
    shallow: true
    sink: template
